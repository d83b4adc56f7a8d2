//! Controls that any view can use.

mod dialog;
mod fields;
mod file_picker;
mod gestures;
mod icon;
mod listener;
mod menu;
mod room;
mod step_bar;
mod viewport;

pub use dialog::Dialog;
pub use fields::{checkbox, choice};
pub use file_picker::{FilePicker, picked_files};
pub use icon::{Icon, icon_button};
pub use listener::{use_keys, when};
pub use menu::{Menu, menu_check, menu_item};
pub use room::{Resizes, room_of};
pub use step_bar::{Landmarks, StepBar};
pub use viewport::{PIXELS_PER_EM, Rect, Viewport};
