# Model-written translation of ../en/terms.ftl. No native speaker has reviewed it.

unknown = desconocido
serial-port = Puerto serie
port-at-rate = { $port } a { $baud } baudios

field-port = Puerto
field-manufacturer = Fabricante
field-model = Modelo
field-revision = Firmware
field-imei = IMEI
field-radio = Radio
field-temperature = Temperatura
field-battery = Batería
field-sim = SIM
field-iccid = ICCID
field-imsi = IMSI
field-pin-tries = Intentos de PIN
field-puk-tries = Intentos de PUK
field-registration = Registro
field-operator = Operador
field-plmn = MCC-MNC
field-technology = Tecnología
field-area = Cód. de área
field-cell = ID de celda

role-at = AT
role-nmea = NMEA
role-diagnostic = diagnóstico
role-unknown = desconocido

flow-none = Ninguno
flow-hardware = RTS/CTS
flow-software = XON/XOFF

radio-on = Encendida
radio-off = Apagada

sim-ready = Lista
sim-pin = Requiere PIN
sim-puk = Requiere PUK
sim-pin2 = Requiere PIN2
sim-puk2 = Requiere PUK2
sim-locked = Módem restringido
sim-locked_puk = Módem bloqueado
sim-absent = No insertada
sim-busy = Ocupada
sim-failure = Averiada

registration-none = No registrado
registration-searching = Buscando
registration-denied = Denegado
registration-emergency = Solo emergencias
registration-roaming_sms_only = Roaming, solo SMS
registration-home_sms_only = Red propia, solo SMS
registration-roaming = Roaming
registration-home = Red propia

rat-gsm = GSM
rat-cdma = CDMA
rat-umts = UMTS
rat-lte = LTE
rat-nr = 5G

technology-gsm = GSM
technology-edge = EDGE
technology-cdma = CDMA
technology-evdo = EV-DO
technology-umts = UMTS
technology-hspa = HSPA
technology-td_scdma = TD-SCDMA
technology-lte = LTE
technology-lte_m = LTE-M
technology-nb_iot = NB-IoT
technology-nr_nsa = 5G NSA
technology-nr_sa = 5G SA

metric-rsrp = RSRP
metric-rsrq = RSRQ
metric-sinr = SINR
metric-rssi = RSSI

quality-poor = Mala
quality-fair = Media
quality-good = Buena
quality-excellent = Excelente

model-me3630 = ME3630
model-me3630-u = ME3630-U
model-me3630-j = ME3630-J
model-ec25 = EC25
model-rm520n = RM520N
model-bg95 = BG95
model-sim7600 = SIM7600
model-a7670 = A7670
model-sim8200 = SIM8200
model-generic = Genérico

appearance-system = Como el sistema
appearance-light = Claro
appearance-dark = Oscuro
