# Model-written translation of ../en/handset.ftl. No native speaker has reviewed it.

model-isatphone = IsatPhone
rat-gmr = 卫星
technology-gmr = 卫星
field-sbic = SBIC
stack-gsm = GSM
stack-satellite = 卫星
beam-search-stored = 已知波束
beam-search-extensive = 全部波束
beam-search-abort = 中止
handset-mode = 模式
handset-attached = 语音业务附着
handset-power-class = 功率等级
handset-bands = GSM 频段顺序
handset-position = 允许显示位置
handset-stored-position = 已存位置
handset-log = 错误日志
handset-unsupported = 只有采用 Sasken 协议栈的手持机才有此功能。
handset-bad-class = 功率等级必须是 2、3 或 5。
handset-other-bands = 顺序中必须恰好包含所有已启用的频段。
    .advice = 可在“频段”面板中或用 `modemctl bands lock` 启用频段。
handset-not-taken = 手持机返回了 OK，但回读的值没有变化。
handset-scan-silent = 手持机在 3 分钟内未返回网络列表。
gnss-barred = { $status ->
    [1] 网络禁止此手持机在当地显示位置。
   *[other] 网络尚未告知是否允许此手持机显示位置。
}

slot-in-use = 已选择 SIM { $slot }
slot-after-restart = 已选择 SIM { $slot }，模组下次启动时生效
slot-unsupported = 此模组只有一个卡槽，或没有已知的指令可使用第二个卡槽。
slot-bad = 卡槽必须是 1 或 2。
slot-not-taken = 模组返回了 OK，但仍在使用 SIM { $slot }。
category-network = 网络
category-subset = 网络子集
category-provider = 服务提供商
category-corporate = 企业
category-sim = 单张 SIM 卡
category-market = 市场
personal-active = 已激活
personal-inactive = 未激活
personal-disabled = 永久禁用
personal-step-activate = 激活
personal-step-deactivate = 停用
personal-step-unblock = 解除锁死
personal-step-change-key = 修改密钥
personal-unsupported = 只有 Sasken 手持机才有这些指令。
    .advice = 其他模组的同类锁位于 SIM 卡的功能锁中。
key = 密钥
key-new = 新密钥
key-again = 再次输入
key-superuser = 超级用户密钥
key-differs = 两次输入的密钥不一致。
key-form = 密钥应为 { $least } 至 16 位数字或字母。未发送任何内容。
key-bad-codes = 代码应为数字，以英文逗号分隔。
key-unchangeable = 将手持机绑定到单张 SIM 卡的密钥无法修改。
key-warning = 密钥输错三次会锁死该类别，且手持机不提供剩余次数。类别激活后将拒绝其他 SIM 卡。
key-unconfirmed = 未发送任何内容：这可能是最后一次机会。
    .advice = 加上 --last-try 以继续。
key-needless = 未发送任何内容。{ $category }：{ $state }。
key-refused = 手持机拒绝了密钥，可能已消耗一次机会。
key-blocked = 此类别已锁死，只能用超级用户密钥解除。
key-unanswered = 手持机没有响应。密钥已发送一次，可能已消耗一次机会。
toolkit-unsupported = 没有已知的方法可通过此模组访问 SIM 卡菜单。
toolkit-no-menu = SIM 卡未提供菜单。
    .advice = SIM 卡只在启动时提供菜单。可用 --restart-sim 关闭再开启射频来获取。
toolkit-bad-answer = SIM 卡要求的不是这项内容。
toolkit-bad-input = SIM 卡要求输入 { $shortest } 至 { $longest } { $digits ->
    [1] 位数字
   *[other] 个其字符集内的字符
}。
toolkit-refused = SIM 卡拒绝了请求，状态为 { $status }。
toolkit-notice = SIM 卡有一条消息
toolkit-says = 内容
toolkit-call-made = 正在呼叫。
toolkit-call-not-made = 未发起呼叫。
prompt-sim-call = 允许 SIM 卡发起此呼叫？

call-active = 已接通
call-held = 保持中
call-dialling = 正在拨号
call-alerting = 对方振铃
call-incoming = 来电
call-waiting = 呼叫等待
call-ended = 已结束
call-redialling = 等待重拨
call-number = 号码
call-withheld = 未知号码
call-modem-gone = 模组已掉线
call-bad-number = 号码应为 2 至 20 位数字，可以加号开头。
    .advice = *100# 这类代码请在“短信”面板中或用 `modemctl ussd` 发送。
call-bad-tones = 按键音最多 64 个，只能是 0 至 9、*、# 和 A 至 D。
call-not-connected = 呼叫未接通。{ $cause }
calls-none = 当前没有通话。
calls-unsupported = 此模组无法列出通话（+CLCC），可能不支持语音。
