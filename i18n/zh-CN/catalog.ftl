# Model-written translation of ../en/catalog.ftl. No native speaker has reviewed it.

group-general = 通用
group-serial = 串口（UART）
group-sim = SIM 卡
group-messages = 短信
group-network = 网络
group-data = 数据
group-location = 定位
group-calls = 通话
group-toolkit = SIM 卡工具包
group-internet = 互联网
group-hardware = 硬件
group-audio = 音频
group-handset = 手持机
risk-service = 可能中断服务。
risk-cost = 可能产生费用。
risk-lock = 可能消耗一次尝试机会，或锁定 SIM 卡或模组。
risk-erase = 会清除内容。
risk-link = 可能导致 AT 端口不可用。
risk-online = 会使用移动数据。
risk-hardware = 会操作硬件。
form-persists = 重启后仍保留。
form-restart = 重启后生效。
form-example = 示例：{ $lines }
form-is-event = { $name } 只由模组上报。
value-type-integer = 整数
value-type-decimal = 数值
value-type-hex = 十六进制
value-type-digits = 数字串
value-type-text = 文本
value-range = { $low } 至 { $high }
value-length = 长度为 { $same ->
    [1] { $low }
   *[other] { $low } 至 { $high }
}
value-undocumented = 文档未列出此值
value-further = 其他值
value-refused = “{ $what }”不能为“{ $text }”。可取值：{ $allowed }。
value-missing = 缺少“{ $what }”。
value-miscounted = “{ $what }”有 { $count } 字节，与指定的大小不符。
value-surplus = 值的个数多于模板所定义的个数。
value-unended = 缺少“{ $text }”。
value-unquoted = “{ $what }”发送时不加引号，因此不能包含空格、逗号、分号、引号或非 ASCII 字符。
pattern-unclosed = 模板 { $pattern } 中的 < 缺少对应的 >。
pattern-unknown-value = 值“{ $name }”未声明。
catalog-bad-dialect = 指令集（dialect）必须是以下之一：{ $known }。
catalog-twice = 它在此文件中出现了两次。
catalog-bad-form = 每种指令格式都需要 `reply`，或以 { $start } 开头的 `send`。
catalog-unmasked = 它含有不会在通信记录中隐去的机密值，或缺少能证明其会被隐去的示例。
catalog-bad-example = 示例 { $line } 不匹配。{ $cause }
catalog-no-pattern = 没有模板包含该行的固定文本。
catalog-other-command = 代入这些值后，模板生成的是 { $built }
catalog-left-out = 已跳过该指令库文件。
catalog-sound = 没有错误。条目数：{ $count }
catalog-unknown = 指令库中没有适用于此模组的“{ $name }”。
    .advice = 可用 `modemctl catalog list WORD` 搜索。
catalog-no-form = { $name } 没有接受这些值的此类格式。
    .advice = `modemctl catalog show '{ $name }'` 可列出所有格式。
catalog-bad-pair = 请按 NAME=VALUE 的形式给出每个值。
catalog-secret-argument = “{ $what }”从标准输入读取，因为命令行参数可能被他人看到。
catalog-risky = 未发送 { $command }。{ $risk }
    .advice = 加上 --yes 即可发送。

run-pass = 通过
run-fail = 失败
run-summary = 通过：{ $passed }。失败：{ $failed }。未运行：{ $skipped }。
run-failed = 脚本未通过。
run-empty = { $path } 中没有任何步骤。
run-bad-step = 这既不是 AT 指令，也不是 set、expect（须在指令之后）、check、wait、await 或 timeout。
run-bad-duration = “{ $text }”不是有效的时长，应形如 2s 或 500ms，最长一天。
run-unset = 运行到此处时，变量“{ $name }”尚未赋值。
run-unsafe-value = 引号外的变量含有空格、逗号、分号或引号。
run-unexpected = 没有匹配的行：{ $pattern }
run-no-event = 未收到匹配的事件：{ $pattern }
run-check-failed = { $name } 的值为“{ $value }”。
