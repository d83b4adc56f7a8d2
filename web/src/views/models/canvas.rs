//! The drawing of a model, with the handles by which it is changed. Lengths are in ems.

use blockwise::internal::figure::Prose;
use blockwise::internal::layout::{Diagram, Point};
use blockwise::internal::modelling::{NamedArrow, NamedModel};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use super::built::Built;
use super::handles::{Grip, Handles, Handling};
use super::sheet::Sheet;
use crate::figure::{em, pixels};
use crate::math::prose;
use crate::session::ModelEdit;
use crate::shared::Shared;
use crate::views::countermodel::{Cards, RULER, abridged, area};
use crate::widgets::Viewport;

/// How far a pointer moves before its click becomes a drag, and how far a key moves a world.
const DRAG_SLACK: f32 = 0.3;
const KEY_STEP: f32 = 1.0;
/// An arrow that ends on no world, and is longer than this, ends on a new one.
const NEW_WORLD_REACH: f32 = 3.0;

#[derive(PartialEq, Properties)]
pub struct CanvasProps {
    pub built: Shared<Built>,
    /// As for the viewport.
    pub least_whole: Option<f32>,
    /// Of the arrows that are drawn.
    pub modality: String,
    pub truths: Vec<Option<bool>>,
    pub caption: Prose,
    pub selected: usize,
    pub on_select: Callback<usize>,
    pub on_edit: Callback<ModelEdit>,
}

pub enum Message {
    Handle(Handling),
    Move(PointerEvent),
    Release,
    Cancel,
    DoubleClick(MouseEvent),
}

struct Drag {
    grip: Grip,
    from: Point,
    to: Point,
    has_moved: bool,
}

pub struct Canvas {
    element: NodeRef,
    diagram: Diagram,
    sheet: Sheet,
    drag: Option<Drag>,
    /// A drag ends with a click, which means nothing.
    has_dragged: bool,
    /// The world whose arrow waits for a click on another.
    aiming: Option<usize>,
    on_handling: Callback<Handling>,
}

impl Canvas {
    fn lay_out(&mut self, built: &Built) {
        let mut graph = abridged(&built.graph);
        if let Some((world, place)) = self.dragged_world(built) {
            graph.places[world] = place;
        }
        self.diagram = Diagram::new(&graph, &RULER, true);
        if self.drag.is_none() {
            self.sheet.hold(&self.diagram);
        }
    }

    fn dragged_world(&self, built: &Built) -> Option<(usize, Point)> {
        let Drag { grip: Grip::World(world), from, to, has_moved: true } = *self.drag.as_ref()?
        else {
            return None;
        };
        let (x, y) = *built.graph.places.get(world)?;
        Some((world, (x + to.0 - from.0, y + to.1 - from.1)))
    }

    fn place_of(&self, event: &MouseEvent) -> Option<Point> {
        let frame = self.element.cast::<Element>()?.get_bounding_client_rect();
        let (Sheet { corner, size, .. }, width) = (self.sheet, frame.width() as f32);
        let along = |pointer: i32, start: f64| (pointer as f32 - start as f32) * size.0 / width;
        let (x, y) = (along(event.client_x(), frame.left()), along(event.client_y(), frame.top()));
        Some((corner.0 + x, corner.1 + y))
    }

    fn world_at(&self, (x, y): Point) -> Option<usize> {
        let (x, y) = (x - self.diagram.corner.0, y - self.diagram.corner.1);
        self.diagram.worlds.iter().map(area).rposition(|[left, top, width, height]| {
            (left - 0.5..left + width + 1.0).contains(&x)
                && (top - 0.5..top + height + 0.5).contains(&y)
        })
    }

    fn release(&mut self, props: &CanvasProps) {
        let moved = self.dragged_world(&props.built);
        let Some(Drag { grip, from: start, to, has_moved: true }) = self.drag.take() else {
            return;
        };
        (self.has_dragged, self.aiming) = (true, None);
        let is_far = (to.0 - start.0).hypot(to.1 - start.1) > NEW_WORLD_REACH;
        match (grip, moved, self.world_at(to)) {
            (_, Some((world, place)), _) => {
                props.change(|model| model.move_world(world, place));
                props.on_select.emit(world);
            }
            (Grip::ArrowFrom(from), _, Some(to)) => props.change(|it| props.join(it, from, to)),
            (Grip::ArrowFrom(from), _, None) if is_far => {
                props.change(|model| {
                    let new = model.add_world(Some(to));
                    props.join(model, from, new);
                });
                props.on_select.emit(props.built.model.worlds.len());
            }
            _ => {}
        }
    }

    fn key(&mut self, props: &CanvasProps, world: usize, event: &KeyboardEvent) -> Option<()> {
        let (x, y) = *props.built.graph.places.get(world)?;
        let step = |right: f32, down: f32| {
            props.change(|it| it.move_world(world, (x + right * KEY_STEP, y + down * KEY_STEP)))
        };
        match event.key().as_str() {
            _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return None,
            "ArrowLeft" => step(-1.0, 0.0),
            "ArrowRight" => step(1.0, 0.0),
            "ArrowUp" => step(0.0, -1.0),
            "ArrowDown" => step(0.0, 1.0),
            "Delete" | "Backspace" if props.built.model.worlds.len() > 1 => {
                props.change(|model| model.remove_world(world));
                // The last card goes from the page, and must not take the focus with it.
                let card = event.target_unchecked_into::<Element>().parent_element()?;
                if card.next_element_sibling().is_none() {
                    let grip = card.previous_element_sibling()?.query_selector("button").ok()??;
                    grip.unchecked_into::<HtmlElement>().focus().ok();
                }
            }
            "Escape" => _ = self.aiming.take()?,
            _ => return None,
        }
        event.prevent_default();
        Some(())
    }
}

impl CanvasProps {
    fn change(&self, change: impl FnOnce(&mut NamedModel)) {
        self.on_edit.emit(self.built.edit(change));
    }

    fn join(&self, model: &mut NamedModel, from: usize, to: usize) {
        model.toggle_arrow(NamedArrow { from, modality: self.modality.clone(), to });
    }
}

impl Component for Canvas {
    type Message = Message;
    type Properties = CanvasProps;

    fn create(context: &Context<Self>) -> Self {
        let (element, diagram, sheet) = Default::default();
        let on_handling = context.link().callback(Message::Handle);
        let mut canvas = Canvas {
            element,
            diagram,
            sheet,
            drag: None,
            has_dragged: false,
            aiming: None,
            on_handling,
        };
        canvas.lay_out(&context.props().built);
        canvas
    }

    fn changed(&mut self, context: &Context<Self>, old: &CanvasProps) -> bool {
        let built = &context.props().built;
        if *built != old.built {
            if built.model.worlds.len() != old.built.model.worlds.len() {
                (self.drag, self.aiming) = (None, None);
            }
            self.lay_out(built);
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let props = context.props();
        match message {
            Message::Handle(Handling::Press(grip, event)) => {
                let at = self.place_of(&event).filter(|_| event.button() == 0);
                self.drag = at.map(|at| Drag { grip, from: at, to: at, has_moved: false });
                self.has_dragged = false;
                event
                    .target_unchecked_into::<Element>()
                    .set_pointer_capture(event.pointer_id())
                    .ok();
                return false;
            }
            Message::Move(_) if self.drag.is_none() => return false,
            Message::Move(event) => {
                if let (Some(to), Some(drag)) = (self.place_of(&event), &mut self.drag) {
                    drag.has_moved |= (to.0 - drag.from.0).hypot(to.1 - drag.from.1) > DRAG_SLACK;
                    drag.to = to;
                }
                self.lay_out(&props.built);
            }
            Message::Release => self.release(props),
            Message::Cancel => {
                self.drag = None;
                self.lay_out(&props.built);
            }
            // A key makes a click with no count.
            Message::Handle(Handling::Click(_, event))
                if self.has_dragged && event.detail() > 0 =>
            {
                return false;
            }
            Message::Handle(Handling::Click(grip, _)) => match (grip, self.aiming.take()) {
                (Grip::World(to), Some(from)) => props.change(|it| props.join(it, from, to)),
                (Grip::World(world), None) => props.on_select.emit(world),
                (Grip::ArrowFrom(from), before) => {
                    self.aiming = Some(from).filter(|_| before != Some(from))
                }
            },
            Message::DoubleClick(event) => {
                let control = event.target_unchecked_into::<Element>().closest("button");
                if let (Some(place), Ok(None)) = (self.place_of(&event), control) {
                    props.change(|model| _ = model.add_world(Some(place)));
                    props.on_select.emit(props.built.model.worlds.len());
                }
            }
            Message::Handle(Handling::Key(world, event)) => {
                return self.key(props, world, &event).is_some();
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link, diagram) = (context.props(), context.link(), &self.diagram);
        let Sheet { corner, size, .. } = self.sheet;
        let (left, top) = (diagram.corner.0 - corner.0, diagram.corner.1 - corner.1);
        let [x, y, width, height] = [left, top, diagram.size.0, diagram.size.1].map(em);
        let handles = |world: usize| {
            html! {
                <Handles
                    {world}
                    name={props.built.graph.worlds[world].name.clone()}
                    is_selected={props.selected == world}
                    is_aiming={self.aiming == Some(world)}
                    on_handling={&self.on_handling}
                />
            }
        };
        let cards = Cards {
            graph: &props.built.graph,
            diagram,
            truths: &props.truths,
            marked: Some(props.selected),
            is_implied: &props.built.is_implied,
            handles: &handles,
        };
        let focus = diagram.worlds.get(props.selected).filter(|_| self.drag.is_none()).map(area);
        let focus = focus.map(|[x, y, width, height]| pixels([x + left, y + top, width, height]));
        let thread = match self.drag {
            Some(Drag { grip: Grip::ArrowFrom(_), from, to, has_moved: true }) => {
                Some(format!("M{} {}L{} {}", from.0, from.1, to.0, to.1))
            }
            _ => None,
        };
        // Otherwise the viewport would pan under a world that is dragged.
        let onmousedown = |event: MouseEvent| {
            if let Ok(Some(_)) = event.target_unchecked_into::<Element>().closest("button") {
                event.stop_propagation();
            }
        };
        let whole = pixels([0.0, 0.0, size.0, size.1]);
        html! {
            <div class={classes!("canvas", self.aiming.map(|_| "aiming"))} ondblclick={link.callback(Message::DoubleClick)}>
                <Viewport name="The worlds of the model" width={whole.width} height={whole.height} {focus} least_whole={props.least_whole} on_room={&props.built.on_room}>
                    <div
                        ref={&self.element}
                        class="figure sheet"
                        {onmousedown}
                        onpointermove={link.callback(Message::Move)}
                        onpointerup={link.callback(|_| Message::Release)}
                        onpointercancel={link.callback(|_| Message::Cancel)}
                    >
                        <div class="model" style={format!("left:{x};top:{y};width:{width};height:{height}")}>
                            { cards.draw() }
                        </div>
                        <svg class="thread" aria-hidden="true" viewBox={format!("{} {} {} {}", corner.0, corner.1, size.0, size.1)}>
                            if let Some(d) = thread { <path class="arrow" {d} marker-end="url(#arrowhead)" /> }
                        </svg>
                    </div>
                </Viewport>
                <p class="canvas-hint soft">
                    if !props.caption.0.is_empty() && self.aiming.is_none() {
                        { "Each world says whether " }<span class="book">{ prose(&props.caption) }</span>{ " holds there. " }
                    }
                    <span aria-live="polite">
                        { match self.aiming {
                            Some(_) => "Now choose the world that it sees. An arrow that is there is removed.",
                            None => "Drag a knob to draw an arrow.",
                        } }
                    </span>
                </p>
            </div>
        }
    }
}
