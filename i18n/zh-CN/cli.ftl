# Model-written translation of ../en/cli.ftl. No native speaker has reviewed it.

cli-no-ports = 未找到串口。
cli-bad-seconds = 请给出大于 0 且不超过 86400 的秒数
cli-in-command = 第 { $number } 条指令：{ $cause }
cli-restarted = 模组已在 { $port } 上恢复。
output-closed = 输出已关闭。
output-failed = 无法写入输出：{ $cause }。
interrupted = 已中断。
start-failed = 无法启动：{ $cause }。

simulator-failed = 无法运行模拟模组：{ $cause }。
script-needs-simulator = 脚本需要模拟模组。
    .advice = 请加上 --demo，或使用 simulate 命令。
script-expected = 应为：{ $expected }；实际为“{ $found }”
script-unknown-action = “{ $found }”不是有效的动作
script-needs-command = 此故障前面需要加上“on COMMAND”
script-duration = 形如 500ms 或 3s 的时长，最长一天
script-count = 1 至 { $most } 的数字
script-level = -140 至 -44 的电平
script-end = 行尾

input-failed = 无法读取标准输入：{ $cause }。
cli-no-messages = 没有短信。
cli-from = 来自 { $who }
cli-to = 发往 { $who }
cli-sent = 已发送，共 { $parts } 段，参考号 { $references }。
cli-retry-advice = 该短信已存入发件箱，编号为 { $id }；参见“modemctl sms retry”。
cli-archive-advice = 可用“modemctl sms archive”释放空间。
cli-deleted = 已删除 { $count } 条。
cli-part = 第 { $seq }/{ $total } 段，参考号 { $reference }
cli-report = 参考号 { $reference } 的状态为 { $status }
cli-ussd-prompt = 输入回复，或按 Enter 结束：
cli-already-unlocked = SIM 卡已处于解锁状态。
cli-type-yes = 输入 yes 以继续：
