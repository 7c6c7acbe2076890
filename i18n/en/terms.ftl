## Labels that the window and modemctl share

unknown = unknown
serial-port = Serial port
port-at-rate = { $port } at { $baud } baud

field-port = Port
field-manufacturer = Manufacturer
field-model = Model
field-revision = Firmware
field-imei = IMEI
field-radio = Radio
field-temperature = Temperature
field-battery = Battery
field-sim = SIM
field-iccid = ICCID
field-imsi = IMSI
field-pin-tries = PIN tries left
field-puk-tries = PUK tries left
field-registration = Registration
field-operator = Operator
field-plmn = MCC-MNC
field-technology = Technology
field-area = Area code
field-cell = Cell ID

role-at = AT
role-nmea = NMEA
role-diagnostic = diagnostic
role-unknown = unknown

flow-none = None
flow-hardware = RTS/CTS
flow-software = XON/XOFF

radio-on = On
radio-off = Off

sim-ready = Ready
sim-pin = PIN needed
sim-puk = PUK needed
sim-pin2 = PIN2 needed
sim-puk2 = PUK2 needed
sim-locked = Modem locked
sim-locked_puk = Modem blocked
sim-absent = Not inserted
sim-busy = Busy
sim-failure = Faulty

registration-none = Not registered
registration-searching = Searching
registration-denied = Denied
registration-emergency = Emergency only
registration-roaming_sms_only = Roaming, SMS only
registration-home_sms_only = Home, SMS only
registration-roaming = Roaming
registration-home = Home network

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

quality-poor = Poor
quality-fair = Fair
quality-good = Good
quality-excellent = Excellent

model-me3630 = ME3630
model-me3630-u = ME3630-U
model-me3630-j = ME3630-J
model-ec25 = EC25
model-rm520n = RM520N
model-bg95 = BG95
model-sim7600 = SIM7600
model-a7670 = A7670
model-sim8200 = SIM8200
model-generic = Generic

appearance-system = Match system
appearance-light = Light
appearance-dark = Dark
