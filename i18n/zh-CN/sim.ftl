# Model-written translation of ../en/sim.ftl. No native speaker has reviewed it.

code-pin = PIN
code-puk = PUK
code-pin2 = PIN2
code-puk2 = PUK2
code-barring = 呼叫限制密码
code-device = 解锁码
code-new = 新 { $code }
code-repeat = 确认新 { $code }
code-tries = { $code } 还可尝试 { $tries } 次。
code-tries-unknown = 模组未提供 { $code } 的剩余次数。这可能是最后一次机会。
code-last-warning-pin = 这是最后一次机会。如果 { $code } 错误，它将被锁死，需输入对应的 PUK 才能解锁。
code-last-warning-puk = 这是最后一次机会。如果 { $code } 错误，受它保护的内容将永久无法使用。
code-accepted = { $code } 验证通过。
code-changed = { $code } 已修改。
lock-turned-on = 已开启“{ $lock }”。
lock-turned-off = 已关闭“{ $lock }”。
code-form-exact = { $code } 应为 { $least } 位数字。未发送任何内容。
code-form-range = { $code } 应为 { $least } 至 { $most } 位数字。未发送任何内容。
code-missing = 尚未读到 { $code }，标准输入就已结束。未发送任何内容。
code-mismatch = 两次输入的新密码不一致。未发送任何内容。
code-state-unknown = 模组未说明 SIM 卡在等待哪种密码，因此未发送密码。
    .advice = 请确认 SIM 卡已插好，然后重启模组。
code-not-awaited = SIM 卡当前不需要 { $code }。未发送任何内容。
code-pin-is-off = PIN 开启后才能修改。未发送任何内容。
    .advice = 请先开启 PIN。
lock-already-on = “{ $lock }”已处于开启状态。未发送任何内容。
lock-already-off = “{ $lock }”已处于关闭状态。未发送任何内容。
code-blocked = { $code } 的尝试次数已用完。未发送任何内容。
    .advice = PIN 可用对应的 PUK 解锁。如果 PUK 的次数也已用完，请联系运营商换卡。
code-last-try = { $code } 只剩一次机会。未发送任何内容。
    .advice = 请核对密码，然后确认使用最后一次机会；使用 modemctl 时请加上 --last-try。
code-wrong = { $code } 错误。{ $left ->
        [0] 现已锁死。
       *[other] 还可尝试 { $left } 次。
    }
code-refused = 模组拒绝了 { $code }，但未说明原因。剩余次数：{ $left }。
code-still-awaited = 模组接受了 { $code }，但 SIM 卡仍要求输入。
    .advice = 重发前请先查看剩余次数；重启模组或许能解决。
code-unanswered = 模组没有响应。{ $code } 已发送一次，不会再次发送。
    .advice = 重试前请先查看 SIM 卡状态和剩余次数。

on = 开
off = 关
facility-SC = PIN 验证
facility-FD = 固定拨号
facility-PS = 锁定到此 SIM 卡
facility-PF = 锁定到首张 SIM 卡
facility-PN = 网络锁
facility-PU = 网络子集锁
facility-PP = 服务提供商锁
facility-PC = 企业锁
facility-AO = 限制呼出
facility-OI = 限制国际呼出
facility-OX = 限制国际呼出（归属国除外）
facility-AI = 限制呼入
facility-IR = 漫游时限制呼入

field-provider = 服务提供商
field-own-number = 本卡号码
field-pin2-tries = PIN2 剩余次数
field-puk2-tries = PUK2 剩余次数
ef-ICCID = 卡号
ef-IMSI = 用户识别码
ef-SPN = 服务提供商名称
ef-AD = 管理数据
ef-ACC = 接入等级
ef-HPPLMN = 归属网络搜索周期
ef-GID1 = 组标识
ef-LOCI = 上次位置
ef-EHPLMN = 等效归属网络
ef-PLMNwAcT = 优选网络
ef-OPLMNwAcT = 运营商优选网络
ef-FPLMN = 禁用网络
sim-administration = { $mode ->
        [test] 测试卡
       *[normal] 普通卡
    }{ $digits ->
        [0] {""}
       *[other] ，{ $digits } 位 MNC
    }
sim-search-period = { $minutes ->
        [0] 从不
       *[other] 每 { $minutes } 分钟
    }
sim-location = { $network }，区域 { $area }
sim-file-empty = 空
sim-file-absent = 此卡没有该文件
sim-file-protected = SIM 卡不允许修改该文件。
networks-preferred = 优选网络
networks-forbidden = 禁用网络
plmn-bad = “{ $text }”不是有效的网络代码。
    .advice = 请输入 MCC 和 MNC，如 262-01。
plmn-not-listed = { $network } 不在优选网络中。
lacks-sim-files = 此模组不支持访问 SIM 卡文件。
lacks-preferred = 此模组或 SIM 卡没有优选网络列表。

lacks-phonebook = 此模组无法读取 SIM 卡电话簿。
    .advice = 会话中将显示号码而不是姓名。
contacts-none = ModemDesk 在 { $path } 中找不到联系人。
    .advice = 支持 vCard，以及包含姓名列和号码列的 CSV。
contacts-mangled = 电子表格软件把某个号码变成了 { $number }。
    .advice = 请将该列设为文本格式，重新输入号码后保存。
contacts-imported = 已添加 { $added } 个{ $skipped ->
        [0] {""}
       *[other] ；{ $skipped } 个已存在
    }{ $shortened ->
        [0] {""}
       *[other] ；{ $shortened } 个的姓名被截短
    }。
contact-name-too-long = SIM 卡只能存下“{ $fits }”。
    .advice = 请缩短姓名。
contact-not-found = 序号 { $index } 处没有联系人。
contact-not-written = “{ $name }”未保存。{ $cause }
phonebook-incomplete = SIM 卡有 { $count } 个联系人，模组只返回了 { $found } 个。
    .advice = 请稍后重试。
phonebook-full = SIM 卡只能再存 { $free } 个联系人，存不下 { $wanted } 个。未添加任何联系人。

panel-sim = SIM 卡
sim-tab-card = 卡和 PIN
sim-tab-contacts = 电话簿
sim-tab-networks = 网络
sim-tab-files = 文件
sim-card-title = 此 SIM 卡
sim-codes-title = PIN
sim-locks-title = 其他锁
sim-ask-barring = 查询呼叫限制
sim-reading = 正在读取 SIM 卡…
    .advice = 这需要几秒钟。
sim-reload = 重新读取
sim-change = 修改 { $code }…
sim-turn-on = 开启…
sim-turn-off = 关闭…
sim-pin-on = 开启 PIN…
sim-pin-off = 关闭 PIN…
sim-enter-title = 输入 { $code }
sim-change-title = 修改 { $code }
sim-lock-on-title = 开启：{ $lock }
sim-lock-off-title = 关闭：{ $lock }
sim-awaits-pin = SIM 卡已锁定，解锁前没有服务。
sim-awaits-puk = PIN 已输错三次，被锁死。PUK 印在 SIM 卡包装上，也可向运营商索取。请同时设置新的 PIN。
sim-awaits-other = 密码经格式检查后只发送一次，不会保存。
sim-lock-warning = 没有对应的密码，将无法再关闭此锁。
sim-checking-tries = 正在查询剩余次数…
sim-last-try-check = 我确定密码无误，使用最后一次机会。
sim-unlock = 解锁
sim-unlock-dots = 解锁…
sim-files-advice = 只读。点击文件可查看其字节内容。
sim-wrong-code = { $code } 错误。
sim-confirm = 确认
contacts-name = 姓名
contacts-number = 号码
contacts-add = 添加
contacts-edit = 编辑
contacts-import = 导入…
contacts-empty = 电话簿为空
contacts-empty-advice = 请在上方添加联系人，或导入 vCard 或 CSV 文件。
networks-preferred-advice = 漫游时，模组会按此顺序优先尝试这些网络。
networks-forbidden-advice = 曾拒绝此 SIM 卡的网络。模组不会自动尝试这些网络。
networks-placeholder = MCC-MNC，如 262-01
networks-clear = 清空列表…
networks-remove = 移除
file-contacts-out = 导出电话簿
    .body = 文件名以 .csv 结尾时导出为 CSV，否则为 vCard。
    .verb = 导出
file-contacts-in = 导入联系人
    .body = 从 vCard 或 CSV 文件添加 SIM 卡上还没有的联系人。过长的姓名会被截短。
    .verb = 导入
confirm-erase-contact = 删除此联系人？
    .body = 将从 SIM 卡中删除。此操作无法撤销。
    .verb = 删除联系人
confirm-clear-forbidden = 清空禁用网络？
    .body = 模组下次重启后可能注册到这些网络，并可能产生漫游费用。
    .verb = 清空
