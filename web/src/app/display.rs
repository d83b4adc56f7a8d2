//! Light, dark and projector views. The choice belongs to the browser, so no link carries it.

use gloo::utils::document_element;
use serde::{Deserialize, Serialize};

use crate::session::storage::local_storage;

const KEY: &str = "blockwise.settings";
const FORMAT: u32 = 1;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Display {
    #[default]
    System,
    Light,
    Dark,
    Projector,
}

#[derive(Serialize, Deserialize)]
struct Settings {
    format: u32,
    display: Display,
}

impl Display {
    pub const ALL: [Display; 4] =
        [Display::System, Display::Light, Display::Dark, Display::Projector];

    pub fn name(self) -> &'static str {
        match self {
            Display::System => "System",
            Display::Light => "Light",
            Display::Dark => "Dark",
            Display::Projector => "Projector",
        }
    }

    pub fn remembered() -> Display {
        let json = local_storage().and_then(|storage| storage.get_item(KEY).ok()?);
        let settings = json.and_then(|json| serde_json::from_str::<Settings>(&json).ok());
        settings.map(|it| it.display).unwrap_or_default()
    }

    pub fn remember(self) {
        let settings = Settings { format: FORMAT, display: self };
        if let (Some(storage), Ok(json)) = (local_storage(), serde_json::to_string(&settings)) {
            storage.set_item(KEY, &json).ok();
        }
    }

    pub fn apply(self) {
        let name = self.name().to_lowercase();
        document_element().set_attribute("data-display", &name).ok();
    }
}
