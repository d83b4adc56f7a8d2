//! A window on a drawing of known size, which pans, zooms and fits.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::document;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::gestures::{PINCH_EVENTS, Pinch, Pinching, Point, pinch, position};
use super::icon::Icon;
use super::menu::{Menu, menu_item};
use super::room::{Resizes, least_type, room_of};
use crate::browser::keyboard::{is_aimed_at, is_free};
use crate::browser::paint::before_paint;

const MIN_SCALE: f64 = 0.05;
const MAX_SCALE: f64 = 4.0;
/// The size of a drawing's type before zooming, as in figure.css.
pub const PIXELS_PER_EM: f32 = 20.0;
/// As parts of the least size of type. A drawing that cannot be fitted to its room, such as a model
/// that the user has laid out, may shrink to the first before it scrolls sideways.
const TYPE_SIZES: (f64, f64) = (0.6, 2.0);
/// While stepping, a caption that takes another line or two leaves the drawing as it is.
const HEIGHT_SLACK: f64 = 64.0;
const ZOOM_STEP: f64 = 1.25;
/// How far a pointer moves before its click becomes a drag.
const DRAG_SLACK: f64 = 4.0;
const MARGIN: f64 = 8.0;

/// In the drawing's pixels, from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

#[derive(PartialEq, Properties)]
pub struct ViewportProps {
    pub name: AttrValue,
    pub width: f64,
    pub height: f64,
    /// Is scrolled into view whenever it changes.
    #[prop_or_default]
    pub focus: Option<Rect>,
    /// Changing this brings the same focus back into view.
    #[prop_or_default]
    pub focus_turn: usize,
    /// Whether the drawing is being stepped through, so that it must keep still.
    #[prop_or_default]
    pub is_stepped: bool,
    /// Is told how wide the drawing may be, in ems.
    #[prop_or_default]
    pub on_room: Callback<f32>,
    /// On a projector: the part of the least size of type that the drawing shrinks to, if it is then
    /// whole.
    #[prop_or_default]
    pub least_whole: Option<f32>,
    /// Is told how wide and how high the frame is, in ems of the least size of type.
    #[prop_or_default]
    pub on_size: Callback<(f32, f32)>,
    /// Items for the menu, before those that zoom.
    #[prop_or_default]
    pub options: Html,
    /// Stands above the drawing.
    #[prop_or_default]
    pub heading: Html,
    pub children: Html,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Zoom {
    /// Fits the drawing as far as it stays legible.
    Automatic,
    Fit,
    Fixed(f64),
}

pub enum Message {
    Resized,
    Fit,
    ZoomBy(f64),
    Press(Point),
    Drag(Point),
    /// Around a point of the screen, or else the middle.
    Pinch(Pinch, Option<Point>),
    Release,
}

pub struct Viewport {
    frame: NodeRef,
    frame_size: Point,
    /// The height that the drawing is fitted to and centred in.
    fitted_height: f64,
    /// That at which formulas have their least size, and the width in ems then.
    least_scale: f64,
    room: f32,
    zoom: Zoom,
    /// A point of the drawing, and where in the frame it is to stay after zooming.
    anchor: Option<(Point, Point)>,
    shown_focus: Option<(Rect, usize)>,
    pressed_at: Option<Point>,
    dragging: bool,
    pinching: Pinching,
    listeners: Vec<EventListener>,
    resizes: Option<Resizes>,
}

impl Viewport {
    fn scale(&self, props: &ViewportProps) -> f64 {
        let room = |side: f64| (side - 2.0 * MARGIN).max(1.0);
        let across = room(self.frame_size.0) / props.width;
        let fitting = across.min(room(self.fitted_height) / props.height);
        let (smallest, largest) =
            (TYPE_SIZES.0 * self.least_scale, TYPE_SIZES.1 * self.least_scale);
        let least = if across < smallest { self.least_scale } else { across.min(self.least_scale) };
        let shrinks =
            props.least_whole.is_some_and(|it| fitting >= f64::from(it) * self.least_scale);
        match self.zoom {
            Zoom::Automatic if shrinks => fitting.min(largest),
            Zoom::Automatic => fitting.clamp(least, largest),
            Zoom::Fit => fitting.clamp(MIN_SCALE, largest),
            Zoom::Fixed(scale) => scale,
        }
    }

    /// Where the drawing starts in the scrolled area. One that is small sits in the middle.
    fn origin(&self, props: &ViewportProps) -> Point {
        let scale = self.scale(props);
        let inset = |frame: f64, side: f64| ((frame - side * scale) / 2.0).floor().max(MARGIN);
        (inset(self.frame_size.0, props.width), inset(self.fitted_height, props.height))
    }

    fn zoom_by(&mut self, props: &ViewportProps, frame: &Element, factor: f64, at: Option<Point>) {
        let (corner, origin) = (frame.get_bounding_client_rect(), self.origin(props));
        let middle = (self.frame_size.0 / 2.0, self.frame_size.1 / 2.0);
        let at = at.map_or(middle, |(x, y)| (x - corner.left(), y - corner.top()));
        let scale = self.scale(props);
        let in_drawing = (
            (frame.scroll_left() as f64 + at.0 - origin.0) / scale,
            (frame.scroll_top() as f64 + at.1 - origin.1) / scale,
        );
        self.anchor = Some((in_drawing, at));
        self.zoom = Zoom::Fixed((scale * factor).clamp(MIN_SCALE, MAX_SCALE));
    }

    fn reveal(&self, props: &ViewportProps, frame: Element, focus: Rect) {
        let (scale, origin, size) = (self.scale(props), self.origin(props), self.frame_size);
        let scrolled = |now: i32, side: f64, start: f64, length: f64| {
            let now = now as f64;
            let is_in_view = start >= now && start + length <= now + side;
            let centred = start + (length - side) / 2.0;
            if is_in_view { now } else { centred }
        };
        let (left, top) = (origin.0 + focus.left * scale, origin.1 + focus.top * scale);
        before_paint(move || {
            frame.scroll_to_with_x_and_y(
                scrolled(frame.scroll_left(), size.0, left, focus.width * scale),
                scrolled(frame.scroll_top(), size.1, top, focus.height * scale),
            )
        });
    }

    /// Yew's own listeners are passive, and these must keep the browser from zooming the page.
    fn listen(&mut self, context: &Context<Self>, frame: &Element) {
        let options = EventListenerOptions::enable_prevent_default();
        let listen = |name| {
            let link = context.link().clone();
            EventListener::new_with_options(frame, name, options, move |event| {
                if let Some((pinch, at)) = pinch(event) {
                    event.prevent_default();
                    link.send_message(Message::Pinch(pinch, at));
                }
            })
        };
        self.listeners = PINCH_EVENTS.map(listen).into();

        // The keys go to the viewport that has the focus, or to all if none has.
        let (link, own) = (context.link().clone(), frame.parent_element());
        self.listeners.push(EventListener::new(&document(), "keydown", move |event| {
            let has_focus = own.as_ref().is_some_and(|it| it.matches(":focus-within") == Ok(true));
            if has_focus || !is_aimed_at(event, ".viewport") {
                link.send_message_batch(Vec::from_iter(event.dyn_ref().and_then(zoom_for_key)));
            }
        }));

        let link = context.link().clone();
        self.resizes = Resizes::of(frame, move || link.send_message(Message::Resized));
    }

    fn measure(&mut self, props: &ViewportProps, frame: &Element) {
        let (width, height) = (frame.client_width() as f64, frame.client_height() as f64);
        let slack =
            if props.is_stepped && props.least_whole.is_none() { HEIGHT_SLACK } else { 0.0 };
        if width != self.frame_size.0 || (height - self.fitted_height).abs() > slack {
            self.fitted_height = height;
        }
        (self.frame_size, self.shown_focus) = ((width, height), None);
        self.least_scale = least_type(frame) / f64::from(PIXELS_PER_EM);
        let room = room_of(frame, 2.0 * MARGIN);
        if std::mem::replace(&mut self.room, room) != room {
            props.on_room.emit(room);
        }
        let ems = |side: f64| ((side - 2.0 * MARGIN) / self.least_scale) as f32 / PIXELS_PER_EM;
        props.on_size.emit((ems(width), ems(height)));
    }
}

fn zoom_for_key(event: &KeyboardEvent) -> Option<Message> {
    match event.key().as_str() {
        _ if !is_free(event) => None,
        "+" | "=" => Some(Message::ZoomBy(ZOOM_STEP)),
        "-" => Some(Message::ZoomBy(1.0 / ZOOM_STEP)),
        "0" => Some(Message::Fit),
        _ => None,
    }
}

impl Component for Viewport {
    type Message = Message;
    type Properties = ViewportProps;

    fn create(_: &Context<Self>) -> Self {
        Viewport {
            frame: NodeRef::default(),
            frame_size: (0.0, 0.0),
            fitted_height: 0.0,
            least_scale: 1.0,
            room: 0.0,
            zoom: Zoom::Automatic,
            anchor: None,
            shown_focus: None,
            pressed_at: None,
            dragging: false,
            pinching: Pinching::default(),
            listeners: Vec::new(),
            resizes: None,
        }
    }

    fn changed(&mut self, context: &Context<Self>, before: &ViewportProps) -> bool {
        if context.props().height != before.height {
            self.fitted_height = self.frame_size.1;
        }
        if context.props().least_whole.is_some() != before.least_whole.is_some() {
            self.zoom = Zoom::Automatic;
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        let Some(frame) = self.frame.cast::<Element>() else {
            return false;
        };
        match message {
            Message::Resized => self.measure(context.props(), &frame),
            Message::Fit => self.zoom = Zoom::Fit,
            Message::ZoomBy(factor) => self.zoom_by(context.props(), &frame, factor, None),
            Message::Pinch(pinch, at) => {
                let factor = self.pinching.factor(pinch);
                self.zoom_by(context.props(), &frame, factor, at);
            }
            Message::Press(at) => self.pressed_at = Some(at),
            Message::Drag(to) => {
                let Some(from) = self.pressed_at else {
                    return false;
                };
                let (right, down) = (to.0 - from.0, to.1 - from.1);
                if self.dragging || right.hypot(down) > DRAG_SLACK {
                    frame.scroll_by_with_x_and_y(-right, -down);
                    (self.pressed_at, self.dragging) = (Some(to), true);
                }
            }
            Message::Release => {
                (self.pressed_at, self.dragging) = (None, false);
                self.pinching.lift_fingers();
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (scale, (left, top)) = (self.scale(props), self.origin(props));
        let pixels = |length: f64| length.floor() as i64;
        let area = format!(
            "width:{}px;height:{}px",
            pixels(props.width * scale + left + MARGIN),
            pixels(props.height * scale + top + MARGIN),
        );
        let drawing = format!(
            "width:{}px;height:{}px;transform:translate({}px,{}px) scale({scale:.4})",
            pixels(props.width),
            pixels(props.height),
            pixels(left),
            pixels(top),
        );
        // One press is seldom enough, so the menu stays open.
        let zoom = |name: &'static str, icon: Icon, factor: f64| {
            let onclick = link.callback(move |event: MouseEvent| {
                event.stop_propagation();
                Message::ZoomBy(factor)
            });
            html! { <button role="menuitem" tabindex="-1" {onclick}>{ name }{ icon.draw() }</button> }
        };
        let onmousedown = link.batch_callback(|event: MouseEvent| {
            (event.button() == 0).then(|| Message::Press(position(&event)))
        });
        let onmousemove = self
            .pressed_at
            .map(|_| link.callback(|event: MouseEvent| Message::Drag(position(&event))));
        html! {
            <div class="viewport">
                { props.heading.clone() }
                <div class="viewport-tools">
                    <Menu name="Options" icon={Icon::Options}>
                        { props.options.clone() }
                        { zoom("Zoom in", Icon::Plus, ZOOM_STEP) }
                        { zoom("Zoom out", Icon::Minus, 1.0 / ZOOM_STEP) }
                        { menu_item("Fit", link.callback(|_| Message::Fit)) }
                    </Menu>
                </div>
                <div
                    ref={&self.frame}
                    class={classes!("viewport-frame", self.dragging.then_some("dragging"))}
                    role="region"
                    aria-label={&props.name}
                    tabindex="0"
                    {onmousedown}
                    {onmousemove}
                    onmouseup={link.callback(|_| Message::Release)}
                    onmouseleave={link.callback(|_| Message::Release)}
                    ontouchend={link.callback(|_| Message::Release)}
                >
                    <div class="viewport-area" style={area}>
                        <div class="viewport-drawing" style={drawing}>{ props.children.clone() }</div>
                    </div>
                </div>
            </div>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, first_render: bool) {
        let (Some(frame), props) = (self.frame.cast::<Element>(), context.props()) else {
            return;
        };
        if first_render {
            self.listen(context, &frame);
            context.link().send_message(Message::Resized);
        }
        if let Some((point, at)) = self.anchor.take() {
            let (scale, origin) = (self.scale(props), self.origin(props));
            frame.scroll_to_with_x_and_y(
                origin.0 + point.0 * scale - at.0,
                origin.1 + point.1 * scale - at.1,
            );
        }
        let focus = props.focus.map(|area| (area, props.focus_turn));
        if std::mem::replace(&mut self.shown_focus, focus) != focus
            && let Some(area) = props.focus
        {
            self.reveal(props, frame, area);
        }
    }
}
