//! Facts that the packages repeat from the product.

#[test]
fn the_udev_rule_covers_each_known_modem_and_no_other_device_of_a_chip_maker() {
    let table: toml::Table = include_str!("../../assets/usb-modems.toml").parse().unwrap();
    let rules = include_str!("../../packaging/linux/70-modemdesk.rules");
    let covers = |vendor: i64, product: i64| {
        rules.lines().filter(|rule| rule.ends_with(r#"TAG+="uaccess""#)).any(|rule| {
            [("idVendor", vendor), ("idProduct", product)].iter().all(|(key, id)| {
                let ids = rule.split_once(&format!("{{{key}}}==\"")).map(|it| it.1);
                ids.is_none_or(|it| it.split('"').next().unwrap().contains(&format!("{id:04x}")))
            })
        })
    };
    let modems = table["modem"].as_array().unwrap();
    assert!(modems.len() > 10);
    for modem in modems {
        let vendor = modem["vendor"].as_integer().unwrap();
        for product in modem["products"].as_array().unwrap() {
            assert!(covers(vendor, product.as_integer().unwrap()), "{modem}");
        }
        let makes_modems = table["vendors"].get(format!("{vendor:#06x}")).is_some();
        assert_eq!(covers(vendor, 0xffff), makes_modems, "{modem}");
    }
}
