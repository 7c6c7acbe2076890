# Model-written translation of ../en/data-window.ftl. No native speaker has reviewed it.

panel-data = Datos
data-tab-connection = Conexión
data-tab-profiles = Perfiles
data-tab-usage = Consumo
data-tab-sharing = Compartir
data-tab-modem = Módem
data-connect = Conectar
data-disconnect = Desconectar
data-open-settings = Ajustes del módem
path-title = Trayecto
check-host = Host o host:puerto
check-run = Probar
check-running = Probando…
check-about = Envía una consulta DNS y un intento de conexión.
traffic-title = Velocidad

profiles-title = Esta SIM usa
profiles-about = La elección se recuerda para cada SIM y se aplica desde la próxima llamada.
profiles-export = Exportar…
profiles-imported = { $count ->
        [one] Se importó un perfil
       *[other] Se importaron { $count } perfiles
    }
suggestions-title = Sugeridos para esta SIM
suggestions-about = De una base de datos pública de 2023. Su operador tiene la última palabra.
profile-form = Perfil nuevo o modificado
profile-edit = Editar
profile-save = Guardar y usar
field-name = Nombre
field-family = Tipo IP
field-auth = Autenticación
field-user = Usuario
field-password = Contraseña
password-about = La contraseña se guarda en el llavero del sistema. Si no está ahí, se pide en cada llamada.
confirm-profile = ¿Eliminar este perfil?
    .body = También se elimina su contraseña. Las SIM que lo usen vuelven a lo que tenga el módem.
    .verb = Eliminar
file-profiles-in = Importar perfiles
    .body = Un archivo CSV con las columnas name, apn, ip, auth y user. Si hay un perfil con el mismo nombre, se sustituye.
    .verb = Importar
file-profiles-out = Exportar los perfiles
    .body = En CSV, sin contraseñas.
    .verb = Exportar

usage-this-sim = Esta SIM
usage-months = Por mes
usage-about = Se mide en la interfaz de este equipo mientras ModemDesk está abierto. La cifra del operador suele ser mayor.
cap-megabytes = Límite mensual en MB
cap-set = Fijar límite
cap-remove = Quitar
cap-invalid = El límite es un número entero de megabytes.

sharing-title = Compartir internet con dispositivos de otra interfaz
sharing-about = Usa el NAT del propio sistema, para lo que se le pedirá una contraseña de administrador.
sharing-by-device = Se le preguntará por cada dispositivo, según su dirección MAC.
sharing-by-interface = Este sistema no distingue entre dispositivos, así que se le preguntará por toda la interfaz.
sharing-lacks-address = Aún sin dirección IPv4
sharing-start = Compartir con { $name }
sharing-stop = No compartir más
sharing-clean = Limpiar tras una caída
sharing-devices = Dispositivos
sharing-nobody = Aún no se ha detectado nada en esta interfaz.

options-title = Enlace USB
options-reading = Leyendo los ajustes de datos del módem
usb-about = Al cambiarlo se reinicia el módem.
usb-switching = Cambiando el modo USB
    .advice = El módem se reinicia y luego se busca con su nueva identidad.
usb-switched = El módem ha vuelto en su nuevo modo
confirm-usb-mode = ¿Cambiar el modo USB?
    .body = El módem se reinicia, lo que corta cualquier llamada, y conserva el nuevo modo.
    .verb = Cambiar y reiniciar
auto-dial-about = El módem se conecta por sí solo, incluso cuando ModemDesk no está para preguntar.
confirm-auto-dial = ¿Permitir que el módem marque por sí solo?
    .body = Se conectará siempre que pueda, en la red propia o en roaming, sin preguntar.
    .verb = Activar
lease-about = Cuántos segundos puede conservar este equipo su dirección.
interface-about = Indíquela si no se puede detectar, como tras un servidor serie.
interface-found = Detección automática
contexts-title = Contextos
contexts-dialled = Las llamadas se hacen con AT{ $command }
context-active = Activo
context-idle = Inactivo

prompts-waiting = { $count } más
prompt-keys = { $modifier }+Mayús+Y permite una vez y { $modifier }+Mayús+N deniega.
panel-permissions = Permisos
rules-title = Reglas
rules-about = Decide la regla con más condiciones y, en caso de empate, la que deniega.
rule-revoke = Revocar
rule-add = Añadir regla
rule-this-modem = Este módem
rule-this-sim = Esta SIM
decisions-title = Decisiones
