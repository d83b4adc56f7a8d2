//! Buttons, a slider and keys that move through a sequence of steps.

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::icon::{Icon, icon_button};
use super::listener::use_keys;
use crate::browser::keyboard::{Way, is_free, way_of};
use crate::glossary::explained;

/// Steps of one kind, to skip between.
#[derive(Clone, PartialEq)]
pub struct Landmarks {
    /// As in "Next decide".
    pub name: &'static str,
    /// Goes to the next one; with Shift, to the one before.
    pub key: char,
    /// In rising order.
    pub steps: Rc<[usize]>,
}

#[derive(Clone, PartialEq, Properties)]
pub struct StepBarProps {
    /// From 0 to `last`.
    pub step: usize,
    pub last: usize,
    pub on_step: Callback<usize>,
    /// Whether the last step is followed by step 0.
    #[prop_or_default]
    pub wraps: bool,
    /// Whether the whole is shown and stepping has yet to begin, so that there is nothing to skip.
    #[prop_or_default]
    pub is_resting: bool,
    #[prop_or_default]
    pub landmarks: Vec<Landmarks>,
    /// In place of "step / last".
    #[prop_or_default]
    pub counter: Option<AttrValue>,
    /// Further controls, after the slider.
    #[prop_or_default]
    pub controls: Html,
    /// What happens in this step. A screen reader speaks it as it changes.
    pub children: Html,
}

impl Landmarks {
    fn after(&self, step: usize) -> Option<usize> {
        let next = self.steps.partition_point(|&mark| mark <= step);
        self.steps.get(next).copied()
    }

    fn before(&self, step: usize) -> Option<usize> {
        let next = self.steps.partition_point(|&mark| mark < step);
        self.steps.get(next.checked_sub(1)?).copied()
    }
}

impl StepBarProps {
    fn next(&self) -> Option<usize> {
        let wrapped = self.wraps.then_some(0);
        (self.step < self.last).then_some(self.step + 1).or(wrapped)
    }

    fn next_landmark(&self, landmarks: &Landmarks) -> Option<usize> {
        let wraps = self.is_resting || self.wraps && self.step == self.last;
        let wrapped = landmarks.steps.first().copied().filter(|_| wraps);
        landmarks.after(self.step).or(wrapped)
    }

    fn step_for_key(&self, event: &KeyboardEvent) -> Option<usize> {
        let key = event.key();
        match key.as_str() {
            _ if way_of(event) == Some(Way::On) => self.next(),
            _ if way_of(event) == Some(Way::Back) => self.step.checked_sub(1),
            _ if !is_free(event) => None,
            "Home" => Some(0),
            "End" => Some(self.last),
            _ => {
                let is_pressed = |it: &&Landmarks| key.to_lowercase().chars().eq([it.key]);
                let landmarks = self.landmarks.iter().find(is_pressed)?;
                if event.shift_key() {
                    landmarks.before(self.step)
                } else {
                    self.next_landmark(landmarks)
                }
            }
        }
    }

    fn button(&self, icon: Icon, name: &str, to: Option<usize>) -> Html {
        let to = to.filter(|&to| to != self.step);
        icon_button(icon, name, to.map(|to| self.on_step.reform(move |_| to)))
    }
}

#[component]
pub fn StepBar(props: &StepBarProps) -> Html {
    let keyed = props.clone();
    use_keys(Callback::from(move |key| {
        keyed.step_for_key(&key).map(|step| keyed.on_step.emit(step)).is_some()
    }));

    let oninput = props.on_step.reform(|event: InputEvent| {
        let slider: HtmlInputElement = event.target_unchecked_into();
        slider.value_as_number() as usize
    });
    let slider = use_node_ref();
    // Set after `max`, which would otherwise clamp it.
    use_effect_with((slider.clone(), props.step, props.last), |(slider, step, _)| {
        if let Some(slider) = slider.cast::<HtmlInputElement>() {
            slider.set_value_as_number(*step as f64);
        }
    });
    let counter = props.counter.clone();
    let counter = counter.unwrap_or_else(|| format!("{} / {}", props.step, props.last).into());
    let skip = |landmarks: &Landmarks| {
        let name = landmarks.name;
        html! {
            <span class="skip">
                { props.button(Icon::Previous, &format!("Previous {name}"), landmarks.before(props.step)) }
                <span aria-hidden="true">{ name }</span>
                { props.button(Icon::Next, &format!("Next {name}"), props.next_landmark(landmarks)) }
            </span>
        }
    };
    let caption = props.children.clone();
    let caption = if props.is_resting { caption } else { explained(caption) };
    html! {
        <div class={classes!("step-bar", props.is_resting.then_some("resting"))}>
            <div class="step-says" aria-live="polite" aria-atomic="true">{ caption }</div>
            <div class="step-controls">
                <span class="step-buttons">
                    { props.button(Icon::Previous, "Previous step", props.step.checked_sub(1)) }
                    { props.button(Icon::Next, "Next step", props.next()) }
                </span>
                <span class="step-track">
                    { props.button(Icon::First, "Go to the start", Some(0)) }
                    <input
                        ref={slider}
                        type="range"
                        aria-label="Step"
                        aria-valuetext={counter.clone()}
                        min="0"
                        max={props.last.to_string()}
                        {oninput}
                    />
                    { props.button(Icon::Last, "Go to the end", Some(props.last)) }
                </span>
                <span class="step-count">{ counter }</span>
                <>{ for props.landmarks.iter().map(skip) }</>
                { props.controls.clone() }
            </div>
        </div>
    }
}
