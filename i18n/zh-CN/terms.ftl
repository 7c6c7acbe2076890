# Model-written translation of ../en/terms.ftl. No native speaker has reviewed it.

unknown = 未知
serial-port = 串口
port-at-rate = { $port }，波特率 { $baud }

field-port = 端口
field-manufacturer = 厂商
field-model = 型号
field-revision = 固件
field-imei = IMEI
field-radio = 射频
field-temperature = 温度
field-battery = 电池
field-sim = SIM 卡
field-iccid = ICCID
field-imsi = IMSI
field-pin-tries = PIN 剩余次数
field-puk-tries = PUK 剩余次数
field-registration = 注册状态
field-operator = 运营商
field-plmn = MCC-MNC
field-technology = 制式
field-area = 区域码
field-cell = 小区 ID

role-at = AT
role-nmea = NMEA
role-diagnostic = 诊断
role-unknown = 未知

flow-none = 无
flow-hardware = RTS/CTS
flow-software = XON/XOFF

radio-on = 开
radio-off = 关

sim-ready = 就绪
sim-pin = 需要 PIN
sim-puk = 需要 PUK
sim-pin2 = 需要 PIN2
sim-puk2 = 需要 PUK2
sim-locked = 模组已锁定
sim-locked_puk = 模组已锁死
sim-absent = 未插卡
sim-busy = 忙
sim-failure = 故障

registration-none = 未注册
registration-searching = 正在搜网
registration-denied = 被拒绝
registration-emergency = 仅限紧急呼叫
registration-roaming_sms_only = 漫游，仅短信
registration-home_sms_only = 归属网络，仅短信
registration-roaming = 漫游
registration-home = 归属网络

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

quality-poor = 差
quality-fair = 一般
quality-good = 良好
quality-excellent = 极好

model-me3630 = ME3630
model-me3630-u = ME3630-U
model-me3630-j = ME3630-J
model-ec25 = EC25
model-rm520n = RM520N
model-bg95 = BG95
model-sim7600 = SIM7600
model-a7670 = A7670
model-sim8200 = SIM8200
model-generic = 通用

appearance-system = 跟随系统
appearance-light = 浅色
appearance-dark = 深色
