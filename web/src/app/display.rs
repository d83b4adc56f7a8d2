//! Light and dark. The choice belongs to the browser, so no link carries it,
//! and every copy of the site on a host shares it.

use blockwise_work::{Area, Browser};
use gloo::utils::document_element;
use serde::{Deserialize, Serialize};

use crate::browser::storage::ThisBrowser;

const KEY: &str = "blockwise.settings";
const FORMAT: u32 = 1;

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Display {
    #[default]
    System,
    /// An earlier release had a light display for projectors, where Present now is.
    #[serde(alias = "projector")]
    Light,
    Dark,
}

#[derive(Serialize, Deserialize)]
struct Settings {
    format: u32,
    display: Display,
}

impl Display {
    pub const ALL: [Display; 3] = [Display::System, Display::Light, Display::Dark];

    pub fn name(self) -> &'static str {
        match self {
            Display::System => "System",
            Display::Light => "Light",
            Display::Dark => "Dark",
        }
    }

    pub fn remembered() -> Display {
        let json = ThisBrowser.get(Area::Browser, KEY);
        let settings = json.and_then(|json| serde_json::from_str::<Settings>(&json).ok());
        settings.map(|it| it.display).unwrap_or_default()
    }

    pub fn remember(self) {
        let settings = Settings { format: FORMAT, display: self };
        if let Ok(json) = serde_json::to_string(&settings) {
            ThisBrowser.set(Area::Browser, KEY, &json);
        }
    }

    pub fn apply(self) {
        let name = self.name().to_lowercase();
        document_element().set_attribute("data-display", &name).ok();
    }
}
