//! Answers prompts where there is no window: by a flag, at the terminal, or not at all.

use super::{Output, input};
use crate::consent::{Channel, Choice, Kind, Prompts, Shown};
use crate::i18n::tr;

/// What the command line has allowed beforehand.
#[derive(Debug, Clone, Copy, Default, clap::Args)]
#[command(next_help_heading = "Position")]
pub struct Allowed {
    /// Answer "allow once" when asked whether a SUPL server may help with a fix
    #[arg(long, global = true)]
    allow_supl: bool,
    /// The same for each program that connects to `gnss stream --serve`
    #[arg(long, global = true)]
    allow_programs: bool,
}

impl Allowed {
    /// With nobody to ask, a request of the network is left to its default, and others are denied.
    fn choice(self, kind: Kind) -> Option<Choice> {
        match kind {
            Kind::Supl if self.allow_supl => Some(Choice::Once),
            Kind::Stream if self.allow_programs => Some(Choice::Once),
            Kind::Supl | Kind::Stream if !input::is_interactive() => Some(Choice::Deny),
            _ => None,
        }
    }

    /// Never returns.
    pub async fn answer(self, prompts: Prompts) {
        let (mut shown, mut typed) = (Vec::<Shown>::new(), None);
        loop {
            let question = shown
                .iter()
                .find(|it| it.prompt.channel == Channel::Question && it.prompt.kind().is_some());
            let known = question.map(|it| it.id);
            tokio::select! {
                biased;
                next = prompts.changed(&shown) => shown = next,
                Some(line) = async { Some(typed.as_mut()?.await) } => {
                    let (Ok(Some(line)), Some(question)) = (line, question) else {
                        typed = None;
                        continue;
                    };
                    let line: zeroize::Zeroizing<String> = line;
                    let is_taken = Choice::from_name(&line).is_some_and(|choice| prompts.answer(question.id, choice));
                    typed = (!is_taken).then(|| Box::pin(input::line(choices(question))));
                    continue;
                }
            }
            let new = shown.iter().filter(|it| Some(it.id) != known);
            for (question, kind) in new.filter_map(|it| Some((it, it.prompt.kind()?))) {
                if let Some(choice) = self.choice(kind) {
                    if choice == Choice::Deny && kind == Kind::Stream {
                        Output::remark(&format!(
                            "{}\n{}",
                            words(question),
                            tr!("cli-program-denied")
                        ));
                    }
                    prompts.answer(question.id, choice);
                } else if input::is_interactive() {
                    Output::remark(&words(question));
                    // A line that is being read cannot be called off, so it serves the new question.
                    match typed {
                        Some(_) => eprint!("{}", choices(question)),
                        None => typed = Some(Box::pin(input::line(choices(question)))),
                    }
                }
            }
        }
    }
}

fn words(Shown { prompt, deadline, .. }: &Shown) -> String {
    let facts = prompt
        .facts
        .iter()
        .filter_map(|(label, value)| Some(format!("  {}: {}", tr!(label), value.as_ref()?)));
    let left =
        deadline.saturating_duration_since(tokio::time::Instant::now()).as_secs_f64().round();
    let lines = [prompt.title.clone()]
        .into_iter()
        .chain(facts)
        .chain([tr!(prompt.default.1, seconds = left)]);
    lines.collect::<Vec<_>>().join("\n")
}

fn choices(question: &Shown) -> String {
    format!(
        "{}? ",
        question.prompt.choices.iter().map(|it| it.name()).collect::<Vec<_>>().join(" / ")
    )
}
