//! The Blockwise page. `app` holds the state and hands it down; everything else only draws.

mod app;
mod browser;
mod cube;
mod editor;
mod engine;
mod export;
mod figure;
mod finding;
mod findings;
mod glossary;
mod lessons;
mod math;
mod panels;
mod reference;
mod scene;
mod views;
mod widgets;

use blockwise_work::{examples, session, shared, words};

/// The worker runs this same module, so that the core is downloaded only once.
fn main() {
    if blockwise_engine::is_worker() {
        return blockwise_engine::start();
    }
    browser::keyboard::free_arrows_after_clicks();
    let root = gloo::utils::document().get_element_by_id("app").expect("index.html has it");
    yew::Renderer::<app::App>::with_root(root).render();
}
