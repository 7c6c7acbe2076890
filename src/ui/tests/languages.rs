use super::harness::Desk;
use crate::i18n::Locale;
use crate::simulator::Model;
use crate::ui::SMALLEST;

#[tokio::test(start_paused = true)]
async fn the_language_changes_while_running_and_is_kept() {
    let desk = Desk::new();
    let _modem = desk.plug_in(Model::Me3630, "calm");
    let mut window = desk.open().await;
    window.size = SMALLEST;
    window.wait(5).await;
    window.click_at(90.0, 615.0).await;
    // A list's options have no text that a test can find. They open upwards, German in the middle.
    window.click_at(90.0, 525.0).await;
    window.wait_for("Übersicht").await;
    window.looks_like("german-smallest");

    drop(window);
    Locale::English.apply();
    desk.open().await.wait_for("Übersicht").await;
}
