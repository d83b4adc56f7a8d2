//! Presenting, which lasts as long as this component is drawn. `StepBar` has the keys that step.

use blockwise::internal::saved::AnswersEnd;
use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use gloo::timers::callback::Timeout;
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::command::Command;
use super::display::Display;
use super::workspace::Workspace;
use crate::browser::keyboard::{Way, focus, is_aimed_at, is_free, way_of};
use crate::browser::mode;
use crate::cube;
use crate::finding::Finding;
use crate::session::{Action, Drawing, View};
use crate::shared::Shared;

/// A step past the end of any proof.
const ENDED: usize = u32::MAX as usize;

#[derive(PartialEq, Properties)]
pub struct PresenterProps {
    pub display: Display,
    pub on_command: Callback<Command>,
}

impl Workspace {
    /// Goes from one end of a proof or countermodel to the next answer, or else the next query. After
    /// the last comes the search for the last proof in blocks, which leads on to the comparison of restarts.
    pub(super) fn turn(&mut self, way: Way) {
        let (session, Some(findings)) = (self.session.clone(), &self.findings) else { return };
        if (session.view, way) == (View::Search, Way::Back) {
            let last = findings.queries.len() - 1;
            self.change(Action::SwitchTo(View::Proof));
            return self.show_end(last);
        }
        if session.view != View::Proof || cube::is_shown(&session) {
            return;
        }
        let (count, proofs) =
            (findings.queries.len(), findings.queries[session.query].shown(&session));
        let is_in_blocks =
            |it: &Shared<Finding>| it.drawing(&session) == Drawing::Blocks && it.is_proved;
        let to_search =
            findings.queries.iter().rposition(is_in_blocks).filter(|_| session.query + 1 == count);
        let known = proofs.figures.len();
        let may_have_more =
            !proofs.answers.is_empty() && proofs.answers_end != Some(AnswersEnd::NoMore);
        let (query, answer) = match way {
            Way::On if session.answer.saturating_add(1) < known => {
                (session.query, session.answer + 1)
            }
            Way::On if session.answer < known && may_have_more => return self.next_answer(),
            Way::On if to_search.is_some() => {
                self.change(Action::Show(to_search.unwrap_or_default(), 0));
                return self.change(Action::SwitchTo(View::Search));
            }
            Way::On => ((session.query + 1) % count, 0),
            Way::Back if session.answer > 0 && known > 1 => {
                (session.query, session.answer.min(known - 1) - 1)
            }
            Way::Back => return self.show_end((session.query + count - 1) % count),
        };
        self.change(Action::Show(query, answer));
        let step = if way == Way::On { 0 } else { ENDED };
        self.change(Action::StepProof(Some(step), Vec::new()));
    }

    /// Of its last answer.
    fn show_end(&mut self, query: usize) {
        let known = self
            .findings
            .as_ref()
            .map_or(0, |it| it.queries[query].shown(&self.session).figures.len());
        self.change(Action::Show(query, known.saturating_sub(1)));
        self.change(Action::StepProof(Some(ENDED), Vec::new()));
    }
}

/// A control that kept the focus after a click would take the clicker's space bar and arrows.
fn release_clicked_control() {
    let control =
        ":is(button, summary, [type=checkbox], [type=range]):focus:not(dialog *, [role=menu] *)";
    if let Ok(Some(control)) = document().query_selector(control) {
        control.unchecked_into::<HtmlElement>().blur().ok();
    }
}

fn hear_key(event: &KeyboardEvent, is_blank: &UseStateHandle<bool>, leave: &Callback<()>) {
    if event.ctrl_key() || event.meta_key() || event.alt_key() || event.default_prevented() {
        return;
    }
    let takes_letters = "textarea, select, input:not([type=range], [type=checkbox])";
    match event.key().as_str() {
        _ if **is_blank => is_blank.set(false),
        _ if is_aimed_at(event, "dialog, [role=menu]") => return,
        "Escape" => leave.emit(()),
        "." | "b" | "B" if !is_aimed_at(event, takes_letters) => is_blank.set(true),
        // A clicker sends it to start the slides, and the browser would reload.
        "F5" => {}
        _ => return,
    }
    event.prevent_default();
}

#[component]
pub fn Presenter(props: &PresenterProps) -> Html {
    let is_blank = use_state(|| false);
    let leave = props.on_command.reform(|()| Command::Present(false));
    use_effect_with((), |()| {
        mode::set_presenting(true);
        focus(".lesson h2, .stage");
        || {
            mode::set_presenting(false);
            focus("#present");
        }
    });
    use_effect_with(*is_blank, {
        let (is_blank, leave) = (is_blank.clone(), leave.clone());
        let on_turn = props.on_command.reform(Command::Turn);
        move |_| {
            // Before the step bar, where B is the next block.
            let first = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            let on_escape = leave.clone();
            let last = EventListenerOptions::enable_prevent_default();
            let listeners = [
                EventListener::new_with_options(&window(), "keydown", first, move |event| {
                    hear_key(event.unchecked_ref(), &is_blank, &on_escape)
                }),
                // After the step bar, which leaves the keys that lead past its ends. The key is not
                // used up, since other views page or scroll with it.
                EventListener::new(&window(), "keydown", move |event| {
                    let has_stage = document().get_element_by_id("stage").is_some();
                    if let Some(way) = way_of(event.unchecked_ref()).filter(|_| has_stage) {
                        on_turn.emit(way);
                    }
                }),
                // Firefox may press a button when Space goes up, whatever was made of its going down.
                EventListener::new_with_options(&window(), "keyup", last, |event| {
                    let key: &KeyboardEvent = event.unchecked_ref();
                    if key.key() == " " && is_free(key) && is_aimed_at(key, ".stage") {
                        event.prevent_default();
                    }
                }),
                // On the full screen, the browser keeps Esc to itself.
                EventListener::new(&document(), "fullscreenchange", move |_| {
                    if !mode::is_full_screen() {
                        leave.emit(());
                    }
                }),
                EventListener::new(&window(), "pointerup", |_| {
                    Timeout::new(0, release_clicked_control).forget();
                }),
            ];
            move || drop(listeners)
        }
    });
    let display = |it: Display| {
        let onclick = props.on_command.reform(move |_| Command::SetDisplay(it));
        html! { <button aria-pressed={(it == props.display).to_string()} {onclick}>{ it.name() }</button> }
    };
    let unblank = is_blank.setter();
    html! {
        <div class="presenter" role="group" aria-label="Presenting">
            { for [Display::Light, Display::Dark].map(display) }
            <button title="Esc" onclick={leave.reform(|_| ())}>{ "Leave" }</button>
            if *is_blank {
                <button class="blackout" aria-label="Show the screen again" onclick={move |_| unblank.set(false)} />
            }
        </div>
    }
}
