# Model-written translation of ../en/radio-window.ftl. No native speaker has reviewed it.

panel-cells = 小区
cells-tab-now = 当前
cells-tab-history = 历史
cells-tab-aiming = 天线对准
cells-tab-operators = 运营商
raw-show = 原始响应
raw-title = 模组的原始响应
save-it = 保存
best = 最佳

cell-anchor = { $name } 锚点
card-carriers = 载波聚合
carriers-total = 共 { $mhz } MHz
carrier-active = 已激活
carrier-idle = 未激活
card-neighbours = 邻区
neighbours-reading = 正在查询模组…
neighbours-none = 模组未列出邻区。有些模组只在空闲态列出，有些从不列出。
no-cell = 无小区
no-cell-advice = 模组搜不到可用的小区。如果此处应有覆盖，请检查是否锁定了频段或小区，并检查天线。
no-cell-bands = 检查频段
no-cell-operators = 搜索网络

span-off = 关
span-minutes = { $count } 分钟
span-hours = { $count } 小时
span-days = { $count ->
    [1] 1 天
    [365] 1 年
   *[other] { $count } 天
}
history-now = 回到当前
history-hint = 滚动缩放，拖动平移
history-empty = 此时段没有记录
history-changes = 小区变更 { $count } 次
history-keep = 保留时长
history-since = 自 { $time } 起记录
history-exported = 已将 { $count } 个采样点保存到 { $path }
legend-cell-change = 小区变更
legend-outage = 无服务
file-history = 导出历史记录
    .body = 将图表所示时段的全部采样点导出为 CSV。其中含有小区信息，可据此得知模组所在的位置。
    .verb = 导出
confirm-retention = 删除较早的历史记录？
    .body = 所有模组超出新保留时长的采样点都将立即删除。
    .verb = 删除

aim-below = 低于峰值 { $db } dB
aim-reset = 重置峰值
card-positions = 位置
position-number = 位置 { $number }
positions-advice = 保持天线不动 3 秒，然后按 Enter。各个位置会列在这里以便比较。

card-networks-found = 搜到的网络
scan-dots = 搜网…
scan-advice = 搜网会列出模组能搜到的网络，以便手动选择。
scan-running = 正在搜网
scan-elapsed = 已用 { $seconds } 秒，最长 { $most } 秒
operator-registering = 正在注册
operator-by-hand = 手动选择
operator-use = 仅用此网络…
operator-use-automatic = 自动选择
confirm-scan = 搜索网络？
    .body = 最长需要 3 分钟，期间通话、短信和数据可能中断。
    .verb = 搜网
confirm-operator = 仅使用此网络？
    .body = 模组会保留此选择，在该网络未覆盖的地方将没有服务。如果网络拒绝注册，将恢复原来的选择。
    .verb = 使用

panel-bands = 频段
bands-tab-settings = 设置
bands-tab-survey = 勘测
bands-reading = 正在读取频段
    .advice = 请稍候。
open-console = 打开控制台

card-bands = 启用的频段
bands-count = { $enabled }/{ $supported }
bands-all = 全部
band-in-use = 使用中
bands-all-off = 全不选
bands-all-on = 全部启用
bands-locked = 已锁定
bands-not-applied = 尚未应用
bands-apply = 应用…
bands-discard = 放弃
bands-unlock = 全部启用…
bands-restore = 恢复首次连接时的设置…
bands-add = 添加，如 B28
bands-restart-note = 此模组更改频段时会重启。
bands-none-of = 请至少勾选一个 { $rat } 频段。如不想使用 { $rat }，请更改制式。
card-presets = 预设
preset-name = 为勾选的频段命名

lock-dots = 锁定…
lock-lift = 解锁…
lock-any-cell = 任意小区
lock-band = 频段，如 n78
lock-spacing = 间隔（kHz）
lock-advice = 也可在“小区”面板中选择小区。
lock-unsupported = ModemDesk 不支持在此模组上锁定小区。
lock-needs-channel = 请输入频点号。
lock-not-a-number = “{ $text }”不是此处可用的数值。

card-finding-service = 等待服务
wait-advice = 在此时间内仍无服务则撤销更改：
channels-clear = 清除已存频点…
confirm-clear-channels = 清除已存频点？
    .body = 模组将清除上次驻留的频点，重启并搜索所有频点。这可能需要几分钟。
    .verb = 清除并重启

wish-bands = 仅 { $bands }
wish-all-bands = 所有支持的频段
wish-mode = 制式：{ $mode }
wish-lock = 仅 { $lock }
wish-no-lock = 不锁定小区
wish-first-seen = 此模组首次连接时的频段、制式和小区锁定设置
wish-clear-channels = 清除已存频点
wish-with-wait = { $wish }，最多等待服务 { $seconds } 秒
confirm-change = 更改模组可用的网络范围？
    .body = 服务会短暂中断，有些模组会重启。如果服务未恢复，将还原为当前设置。
    .verb = 更改
change-under-way-advice = 正在更改频段、制式或小区锁定。
change-show = 查看
change-undo = 立即撤销
change-keep = 无服务也保留
change-recovering = 之前的一次更改被中断。
change-waiting-advice = 如果超时仍无服务，将恢复原设置。
change-undoing-advice = 正在恢复原设置。
closing-after-undo = 恢复原设置后窗口将关闭。再次关闭窗口，则留到下次启动时恢复。

card-survey-bands = 待测频段
card-surveying = 勘测
card-ranking = 排名
survey-advice = 逐个单独尝试各频段，每个测量 5 秒。结束后恢复当前设置。
survey-start = 开始…
survey-stop = 停止
survey-apply = 锁定到 { $band }…
survey-restored = 已恢复原设置。
survey-stopped = 已提前停止，并恢复原设置。
confirm-survey = 勘测这些频段？
    .body = 勘测期间服务会时断时续，有些模组每换一个频段都会重启。
    .verb = 开始
