//! Every sentence the user reads comes from the Fluent files in `i18n/`.

use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

const ENGLISH: &[&str] = &[
    include_str!("../i18n/en/catalog.ftl"),
    include_str!("../i18n/en/cli.ftl"),
    include_str!("../i18n/en/commands-window.ftl"),
    include_str!("../i18n/en/data.ftl"),
    include_str!("../i18n/en/data-window.ftl"),
    include_str!("../i18n/en/handset.ftl"),
    include_str!("../i18n/en/internet.ftl"),
    include_str!("../i18n/en/location.ftl"),
    include_str!("../i18n/en/location-window.ftl"),
    include_str!("../i18n/en/messages.ftl"),
    include_str!("../i18n/en/radio.ftl"),
    include_str!("../i18n/en/radio-window.ftl"),
    include_str!("../i18n/en/services.ftl"),
    include_str!("../i18n/en/services-window.ftl"),
    include_str!("../i18n/en/sim.ftl"),
    include_str!("../i18n/en/modem-errors.ftl"),
    include_str!("../i18n/en/problems.ftl"),
    include_str!("../i18n/en/terms.ftl"),
    include_str!("../i18n/en/window.ftl"),
];

static BUNDLE: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| {
    let english: unic_langid::LanguageIdentifier = "en".parse().unwrap_or_default();
    let mut bundle = FluentBundle::new_concurrent(vec![english]);
    // Isolation marks would end up in terminals and on the clipboard.
    bundle.set_use_isolating(false);
    for source in ENGLISH {
        let resource = FluentResource::try_new((*source).to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(usable, _)| usable));
    }
    bundle
});

/// The message `id`, or the id itself if no file defines it.
pub fn text(id: &str, args: Option<&FluentArgs>) -> String {
    lookup(id, None, args).unwrap_or_else(|| id.to_owned())
}

/// The message `id`, or one of its attributes.
pub fn lookup(id: &str, attribute: Option<&str>, args: Option<&FluentArgs>) -> Option<String> {
    let message = BUNDLE.get_message(id)?;
    let pattern = match attribute {
        Some(name) => message.get_attribute(name)?.value(),
        None => message.value()?,
    };
    Some(BUNDLE.format_pattern(pattern, args, &mut Vec::new()).into_owned())
}

macro_rules! fluent_args {
    ($($name:ident = $value:expr),*) => {
        fluent_bundle::FluentArgs::from_iter([
            $((stringify!($name), fluent_bundle::FluentValue::from($value))),*
        ])
    };
}

/// Translates a message, with optional `name = value` arguments.
macro_rules! tr {
    ($id:expr) => { $crate::i18n::text($id, None) };
    ($id:expr, $($name:ident = $value:expr),+ $(,)?) => {
        $crate::i18n::text($id, Some(&$crate::i18n::fluent_args!($($name = $value),+)))
    };
}

/// Declares an enum whose variants each have a stable name, for JSON and the command line,
/// and a translated label, the message `<family>-<name>`.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        pub enum $enum:ident in $family:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
        pub enum $enum {
            $($(#[$variant_meta])* #[serde(rename = $name)] $variant,)+
        }

        #[allow(dead_code, reason = "each enum uses its own share of these")]
        impl $enum {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)+ }
            }

            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|value| value.name().eq_ignore_ascii_case(name))
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(&$crate::i18n::text(&format!("{}-{}", $family, self.name()), None))
            }
        }

        impl clap::ValueEnum for $enum {
            fn value_variants<'a>() -> &'a [Self] {
                Self::ALL
            }

            fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
                Some(clap::builder::PossibleValue::new(self.name()))
            }
        }
    };
}

pub(crate) use {fluent_args, named_enum, tr};

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;
    use std::path::Path;

    use super::*;

    fn source(folder: &Path) -> String {
        let read = |path: std::path::PathBuf| {
            if path.is_dir() { source(&path) } else { std::fs::read_to_string(path).unwrap() }
        };
        std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
    }

    fn defined() -> Vec<&'static str> {
        let lines = ENGLISH.iter().flat_map(|file| file.lines());
        let ids = lines.filter(|line| line.starts_with(|first: char| first.is_ascii_lowercase()));
        ids.map(|line| line.split(' ').next().unwrap()).collect()
    }

    /// The first string after each `marker`, if no bracket or semicolon comes before it.
    fn strings_after<'a>(source: &'a str, marker: &str) -> impl Iterator<Item = &'a str> {
        source.split(marker).skip(1).filter_map(|rest| {
            let (before, rest) = rest.split_once('"')?;
            (!before.contains(['(', ')', ';', '$', '='])).then(|| rest.split('"').next())?
        })
    }

    /// The label of every variant of every `named_enum!`.
    fn enum_labels(source: &str) -> Vec<String> {
        let labels = |block: &str| {
            let block = block.split("\n}").next().unwrap();
            let mut strings = block
                .lines()
                .filter(|line| !line.contains("///"))
                .filter_map(|line| line.split('"').nth(1));
            let family = strings.next().unwrap_or_default();
            strings.map(|name| format!("{family}-{name}")).collect::<Vec<_>>()
        };
        source.split("\nnamed_enum! {").skip(1).flat_map(labels).collect()
    }

    #[test]
    fn the_files_parse_and_define_each_message_once() {
        for file in ENGLISH {
            FluentResource::try_new((*file).to_owned()).map_err(|(_, errors)| errors).unwrap();
        }
        let mut seen = BTreeSet::new();
        assert_eq!(defined().into_iter().find(|id| !seen.insert(*id)), None);
    }

    #[test]
    fn the_code_and_the_files_name_the_same_messages() {
        let source = source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
        let (defined, labels) = (defined(), enum_labels(&source));
        let markers = [
            concat!(" tr", "!("),
            concat!("(tr", "!("),
            concat!("problem", "!("),
            concat!("Intent::confirm", "("),
        ];
        let named = markers.into_iter().flat_map(|marker| strings_after(&source, marker));
        let missing: Vec<_> = named
            .chain(labels.iter().map(String::as_str))
            .filter(|id| !defined.contains(id))
            .collect();
        assert_eq!(missing, [""; 0]);

        let quoted: std::collections::HashSet<_> = source.split('"').collect();
        let built = |id: &str| {
            id.rsplit_once('-')
                .is_some_and(|(start, _)| quoted.contains(format!("{start}-{{}}").as_str()))
        };
        let used = |id: &str| quoted.contains(id) || labels.iter().any(|it| it == id) || built(id);
        assert_eq!(defined.into_iter().filter(|id| !used(id)).collect::<Vec<_>>(), [""; 0]);
    }
}
