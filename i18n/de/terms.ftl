# Model-written translation of ../en/terms.ftl. No native speaker has reviewed it.

unknown = unbekannt
serial-port = Serieller Port
port-at-rate = { $port } mit { $baud } Baud

field-port = Port
field-manufacturer = Hersteller
field-model = Modell
field-revision = Firmware
field-imei = IMEI
field-radio = Funk
field-temperature = Temperatur
field-battery = Akku
field-sim = SIM
field-iccid = ICCID
field-imsi = IMSI
field-pin-tries = PIN-Restversuche
field-puk-tries = PUK-Restversuche
field-registration = Registrierung
field-operator = Betreiber
field-plmn = MCC-MNC
field-technology = Technologie
field-area = Gebietscode
field-cell = Zell-ID

role-at = AT
role-nmea = NMEA
role-diagnostic = Diagnose
role-unknown = unbekannt

flow-none = Keine
flow-hardware = RTS/CTS
flow-software = XON/XOFF

radio-on = Ein
radio-off = Aus

sim-ready = Bereit
sim-pin = PIN nötig
sim-puk = PUK nötig
sim-pin2 = PIN2 nötig
sim-puk2 = PUK2 nötig
sim-locked = Modem gesperrt
sim-locked_puk = Modem blockiert
sim-absent = Nicht eingelegt
sim-busy = Belegt
sim-failure = Defekt

registration-none = Nicht registriert
registration-searching = Netzsuche
registration-denied = Abgelehnt
registration-emergency = Nur Notrufe
registration-roaming_sms_only = Roaming, nur SMS
registration-home_sms_only = Heimnetz, nur SMS
registration-roaming = Roaming
registration-home = Heimnetz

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

quality-poor = Schwach
quality-fair = Mäßig
quality-good = Gut
quality-excellent = Sehr gut

model-me3630 = ME3630
model-me3630-u = ME3630-U
model-me3630-j = ME3630-J
model-ec25 = EC25
model-rm520n = RM520N
model-bg95 = BG95
model-sim7600 = SIM7600
model-a7670 = A7670
model-sim8200 = SIM8200
model-generic = Generisch

appearance-system = Wie System
appearance-light = Hell
appearance-dark = Dunkel
