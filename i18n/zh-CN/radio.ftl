# Model-written translation of ../en/radio.ftl. No native speaker has reviewed it.

field-role = 小区
field-serving = 服务小区
field-band = 频段
field-channel = 频点
field-frequency = 下行频率
field-bandwidth = 带宽
field-spacing = 子载波间隔
field-pci = PCI
field-psc = 扰码
field-bsic = BSIC
field-site = eNB / 扇区
field-rscp = RSCP
field-ecio = Ec/Io
field-reject = 拒绝原因
field-position = 位置

cell-role-primary = 主小区
cell-role-nr_leg = 5G 辅小区
cell-role-secondary = 辅载波
cell-role-neighbour = 邻区

duplex-fdd = FDD
duplex-tdd = TDD
duplex-sdl = 仅下行

card-antennas = 天线
cells-none = 模组未驻留在任何小区。

trend-rising = 上升
trend-steady = 平稳
trend-falling = 下降
aim-peak = 峰值 { $value }
aim-no-signal = 没有可保存的信号。
positions-none = 没有已保存的位置。

name-bad = 名称应为 1 至 { $most } 个字符，且只能有一行。
name-unknown = 没有以“{ $name }”为名保存的内容。

log-too-fast = 间隔不能少于 { $least } 秒。
history-none = 该模组没有历史记录。
    .advice = 图形界面、modemctl watch 和 modemctl log 都会记录历史。
history-kept = { $days ->
    [0] 不保留历史记录。
   *[other] 历史记录保留 { $days } 天。
}

availability-unknown = 未知
availability-available = 可用
availability-current = 使用中
availability-forbidden = 禁用

scan-running-advice = 搜网最长需要 3 分钟，期间模组不响应其他指令。
scan-empty = 未搜到网络。
operator-chosen = 模组现在仅使用 { $name }。
operator-automatic = 模组现在自动选择网络。
operator-refused = 模组无法注册到 { $plmn }，已恢复原来的选择。{ $cause }

with-cause-number = { $reason }（原因值 { $code }）
reject-subscriber = 网络无法识别此 SIM 卡
    .advice = 请向发卡运营商确认此卡是否已激活。
reject-sim = 网络不接受此 SIM 卡
    .advice = 此卡可能已停机或销户，请咨询发卡运营商。
reject-device = 网络不接受此模组
    .advice = 其 IMEI 可能被禁用，或 SIM 卡已与其他设备机卡绑定。
reject-data = 此处不允许使用数据业务
    .advice = 套餐不包含此网络或此制式下的数据业务。
reject-services = 此 SIM 卡无权使用这些业务
    .advice = 此卡可能已停机，或套餐不包含此制式。
reject-forgotten = 网络已丢失此模组的注册信息
    .advice = 模组会自动重新注册。如果反复出现，请重启模组。
reject-network = 此 SIM 卡无权使用该网络
    .advice = 请选择其他运营商，或改为自动选择。
reject-area = 此 SIM 卡无权在该区域使用
    .advice = 套餐仅限在其他区域使用。
reject-roaming = 此区域不允许漫游
    .advice = 请尝试其他运营商，或为此卡开通漫游。
reject-cells = 此区域没有适合该套餐的小区
    .advice = 此卡可能未开通该制式，请允许使用其他制式。
reject-failure = 网络故障
    .advice = 请稍后重试。
reject-voice = 网络无法为模组提供语音业务
    .advice = 数据业务可能仍然可用。
reject-bearer = 网络拒绝了初始数据连接
    .advice = 请检查 APN。
reject-security = SIM 卡与网络双向鉴权失败
    .advice = 请重启模组。如果反复出现，可能需要换卡。
reject-congestion = 网络拥塞
    .advice = 模组会自动重试。
reject-private = 该小区仅供封闭用户组使用
    .advice = 请解除小区锁定，或选择其他运营商。
reject-option = 请求的业务不可用
    .advice = 请向发卡运营商确认套餐包含哪些业务。
reject-protocol = 网络无法解析模组的信令
    .advice = 请重启模组。如果反复出现，请查找更新的固件。
reject-other = 被网络拒绝
    .advice = 请将原因值告知发卡运营商。

mode-auto = 自动
mode-gsm = GSM
mode-umts = UMTS
mode-lte = LTE
mode-lte_m = LTE-M
mode-nb_iot = NB-IoT
mode-nr = 5G
mode-gsm_umts = GSM + UMTS
mode-gsm_lte = GSM + LTE
mode-umts_lte = UMTS + LTE
mode-umts_nr = UMTS + 5G
mode-lte_nr = LTE + 5G
mode-other = 其他选项

band-source-modem = 这些频段由模组自行列出。
band-source-manual = 支持的频段取自该型号的手册。
band-source-seen = 此模组不提供频段列表。这些是曾在它上面见到的频段。

card-cell-lock = 小区锁定
lock-to-cell = { $rat } 频点 { $channel }，小区 { $pci }
lock-to-channel = { $rat } 频点 { $channel }，任意小区
presets-none = 没有已保存的预设。
channels-cleared = 已存频点已清除，模组正在重新搜网。

band-bad = “{ $text }”不是有效的频段。
    .advice = 频段名称形如 B3（LTE）、n78（5G）、W1（UMTS）和 G900（GSM）。
bands-empty = 未选择频段。
    .advice = 请至少选择一个。
bands-unsupported = 此模组不支持 { $bands }。
    .advice = 它支持 { $supported }。
bands-unseen = 未曾在此模组上见到 { $bands }。
    .advice = 曾见到的频段有 { $supported }。如仍要尝试其他频段，请在“频段”面板中添加，或加上 --unlisted。
technology-unsupported = 此模组不支持该制式组合。
    .advice = 它支持：{ $supported }。
bands-against-lock = 模组已锁定到 { $lock }，不在这些频段内。
    .advice = 请先解除小区锁定。
technology-while-manual = 在此模组上更改制式会取消手动选择的运营商。
    .advice = 请先恢复为自动选择。
technology-has-no-band = 该制式没有已启用的频段。
    .advice = 请先启用一个。
lock-bad-channel = { $channel } 不是 { $rat } 的下行频点，或不属于指定的频段。
lock-band-off = 频点 { $channel } 属于 { $bands }，但此模组未启用该频段。
lock-needs-pci = 此锁定需要指定小区，编号为 0 至 { $most }。
lock-needs-nr-details = 锁定 5G 小区需要频段和子载波间隔，但模组未完整上报此频点的这两项信息。
    .advice = 请指定频段（如 n78）和以 kHz 为单位的间隔（如 30）。
lock-technology-off = 模组已设为不使用 { $rat }。
    .advice = 请先更改制式。
lacks-band-lock = ModemDesk 不支持在此模组上选择频段。
    .advice = 标准中没有相应的指令。可在控制台中输入厂商的专有指令。
lacks-technology-choice = ModemDesk 不支持在此模组上选择制式。
lacks-cell-lock = ModemDesk 不支持在此模组上锁定 { $rat } 小区。
lacks-channel-list = 此模组没有清除已存频点的指令。

stage-writing = 正在写入设置
stage-restarting = 正在重启模组
stage-reading_back = 正在回读设置
stage-waiting = 正在等待服务
stage-sampling = 正在测量
progress-undoing = 恢复原设置：{ $stage }
progress-surveying = { $band }（{ $number }/{ $total }）：{ $stage }
progress-left = { $progress }，剩余 { $seconds } 秒

change-not-needed = 模组已是该设置。
change-kept = 已更改，未等待服务恢复。
change-has-service = 已更改，模组有服务。
change-on-cell = 已更改。模组在 { $cell } 上有服务。
change-elsewhere = 已更改。模组有服务，但驻留在 { $cell }，与所选的不符。
change-only-seen = 除已见到的频段外，它可能还支持其他频段；可按名称添加（modemctl：--unlisted）。
change-left-on = 以下频段仍保持启用，因为它们所在的模组频段列表中没有任何所选频段：{ $bands }。
change-radio-off = 射频已关闭，模组无法获得服务。
    .advice = 请先开启射频。
change-needs-pin = 此更改会重启模组，之后 SIM 卡将要求输入 PIN。
    .advice = 请在可输入 PIN 的图形界面中更改，或先关闭 PIN，或加上 --keep。
change-under-way = 此模组正在进行另一项更改。
    .advice = 请等待其结束。
change-cancelled = 更改已停止。
change-no-service = { $seconds } 秒内未获得服务。
    .advice = 此处可能没有所选网络的覆盖。可通过勘测查看哪些频段有覆盖。
change-no-sim = 模组因 SIM 卡问题无法注册：{ $state }。
    .advice = 如果更改会重启模组，SIM 卡将再次要求输入 PIN。请在图形界面中输入，或先关闭 PIN。
change-not-taken = 模组未保留 { $setting } 的新值：当前为 { $actual }，而不是 { $wanted }。
change-undone = { $cause }已恢复原设置。
change-not-undone = 无法恢复原设置。{ $cause }
    .advice = 原设置已保存，将在此模组下次连接时恢复。
change-recovered = 此模组之前的一次更改被中断，现已恢复更改前的设置。

survey-found-nothing = 所有频段均无服务。
survey-no-service = 无服务
survey-refused = 模组拒绝了此频段

cli-undoing = 正在恢复原设置。再次中断，则留到下次运行时恢复。
cli-bands-enabled = { $rat } 已启用
cli-bands-off = { $rat } 已关闭
cli-one-of = { $current }（可选：{ $all }）
cli-survey-best = { $band } 最佳。设置保持不变；如需更改，请运行：modemctl bands lock { $band }
