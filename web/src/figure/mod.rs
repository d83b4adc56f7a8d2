//! Draws any figure, fitted to its room: blocks that fold, pan and zoom. Of a huge figure only the
//! blocks, and the part of a tree, near the current inference are in the document.

mod arrangement;
mod block;
mod cutting;
mod formulas;
mod inference;
mod layout;
mod legend;
mod lines;
mod shelves;
mod slide;
mod still;
mod tableau;
mod tableau_row;

use blockwise::internal::figure::{ProofFigure, View};
use blockwise::internal::kernel::Place;
use blockwise::internal::notation::unicode;
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::keyboard::focus_without_scrolling;
use crate::shared::Shared;
use crate::widgets::{Icon, PIXELS_PER_EM, Rect, Viewport, icon_button, menu_check};
use arrangement::Arrangement;
use block::{Band, Block, shrunk, stack};
use inference::{Clickable, Gesture};
pub use inference::{FormulaClick, em, rule_words};
use layout::ROW;
pub use slide::LEGIBLE_SHARE;
use slide::{SMALLEST_SHARE, Slide, Slides};
pub use still::still;

/// From left, top, width and height in ems.
pub fn pixels(area: [f32; 4]) -> Rect {
    let [left, top, width, height] = area.map(|length| (length * PIXELS_PER_EM).into());
    Rect { left, top, width, height }
}

/// A rule of the reference. The page provides a `Callback<RuleName>` that looks it up.
#[derive(Clone, PartialEq)]
pub struct RuleName {
    pub calculus: &'static str,
    pub name: String,
    pub is_in_tableau: bool,
}

impl RuleName {
    pub fn at(figure: &ProofFigure, place: Place) -> RuleName {
        RuleName {
            calculus: figure.calculus_key(),
            name: unicode(&figure.rule_name(place)),
            is_in_tableau: false,
        }
    }
}

/// Whether the user has asked for outlines or for trees. Where the page provides this, the choice is
/// the session's. Elsewhere each figure keeps its own.
#[derive(Clone, PartialEq)]
pub struct OutlineWish {
    pub is_wished: Option<bool>,
    pub on_wish: Callback<bool>,
}

#[derive(PartialEq, Properties)]
pub struct FigureProps {
    pub figure: Shared<ProofFigure>,
    /// Inferences after its step are faint. All blocks are drawn, whatever its scope.
    #[prop_or_default]
    pub view: View,
    /// For a screen reader.
    #[prop_or("Sequent trees".into())]
    pub name: AttrValue,
    /// Is lit, and kept in view.
    #[prop_or_default]
    pub current: Option<Place>,
    /// Is outlined, and brought into view.
    #[prop_or_default]
    pub selected: Option<Place>,
    /// Asks to fold what is above this sequent, or to unfold it.
    #[prop_or_default]
    pub on_fold: Option<Callback<Place>>,
    #[prop_or_default]
    pub on_sequent: Option<Callback<Place>>,
    /// A click on a formula of an open leaf.
    #[prop_or_default]
    pub on_formula: Option<Callback<FormulaClick>>,
    /// A click on the name of a rule that has a typing derivation. Other names open the reference.
    #[prop_or_default]
    pub on_typed: Option<Callback<Place>>,
    /// Asks to open a compact step, or to close it.
    #[prop_or_default]
    pub on_open: Option<Callback<Place>>,
    /// Is told whether the figure is drawn as an outline.
    #[prop_or_default]
    pub on_outline: Callback<bool>,
    /// Items for its menu.
    #[prop_or_default]
    pub options: Html,
    /// Whether it is to fill a projector's screen, with nothing to scroll to.
    #[prop_or_default]
    pub is_projected: bool,
}

pub enum Message {
    Gesture(Gesture),
    /// How wide the figure may be, in ems.
    Room(f32),
    /// The width and the height of its frame, likewise.
    Size((f32, f32)),
    WishOutline(bool),
    Wished(OutlineWish),
}

pub struct FigureView {
    /// What is kept in view: the current inference, or where the user last went.
    focus: Place,
    /// How often the user has gone somewhere since the current inference changed.
    visits: usize,
    /// A selector for what gets the keyboard next, since the button that had it may be gone.
    keyboard_heir: Option<String>,
    arrangement: Arrangement,
    size: (f32, f32),
    /// What is drawn in place of the stacked blocks, while the figure is projected.
    slide: Option<Slide>,
    figure: NodeRef,
    on_gesture: Callback<Gesture>,
    outline_wish: Option<(OutlineWish, ContextHandle<OutlineWish>)>,
}

/// What is still to come is drawn too, so that a step moves nothing.
fn finished(view: &View) -> View {
    View { step: None, ..view.clone() }
}

impl FigureView {
    fn arrange(&mut self, props: &FigureProps, anew: bool) {
        let (figure, view, focus) = (&*props.figure, &finished(&props.view), self.focus);
        self.arrangement.arrange(figure, view, focus, anew);
        let (arrangement, screen) = (&self.arrangement, self.size);
        let has_trees = !arrangement.layouts.is_empty() && !arrangement.is_outline;
        let known = self.slide.take().filter(|slide| !anew && slide.shows(focus));
        if props.is_projected && has_trees && screen.1 > 0.0 {
            self.slide = known.or_else(|| Slides { figure, view, arrangement, screen }.of(focus));
        }
    }

    /// The sequent in focus, with the row of its premises.
    fn focus_area(&self, bands: &[Band]) -> Option<Rect> {
        bands.iter().find_map(|band| {
            let placed = &band.layout.nodes[band.layout.find(self.focus)?];
            let bottom = band.top + band.height - band.footing() - placed.bottom;
            let ((left, right), height) = (placed.line, (placed.lines.len() + 2) as f32 * ROW);
            let bottom = if band.layout.is_outline { bottom + 1.5 * ROW } else { bottom };
            Some(pixels([band.left + left, bottom - height, right - left, height + ROW / 2.0]))
        })
    }

    fn pager(&self, count: usize) -> Html {
        let page = self.arrangement.page(self.focus, count);
        if page.len() == count {
            return Html::default();
        }
        let turn = |block: Option<usize>| {
            let inference = 0;
            block.map(|block| {
                (self.on_gesture).reform(move |_| Gesture::Visit(Place { block, inference }))
            })
        };
        let (earlier, later, shown) = match self.arrangement.tableau {
            Some(_) => {
                ("Previous tableau", "Next tableau", format!("Tableau {} of {count}", page.end))
            }
            None => (
                "Earlier blocks",
                "Later blocks",
                format!("Blocks {}–{} of {count}", page.start + 1, page.end),
            ),
        };
        html! {
            <span class="pager">
                { icon_button(Icon::Previous, earlier, turn(page.start.checked_sub(self.arrangement.blocks_per_page()))) }
                { shown }
                { icon_button(Icon::Next, later, turn(Some(page.end).filter(|&end| end < count))) }
            </span>
        }
    }

    /// With their size, and the area that is kept in view.
    fn blocks(&self, props: &FigureProps) -> (Html, [f32; 2], Option<Rect>) {
        let Arrangement { layouts, legend, is_outline, .. } = &self.arrangement;
        // The root block is read first. As a tree it is drawn lowest, with the legend below it.
        let mut order = Vec::from_iter(layouts.values().map(|(_, layout)| layout));
        if !is_outline {
            order.reverse();
        }
        let (mut bands, width) = stack(order.into_iter(), self.arrangement.room, legend.width);
        let end = bands.last().map_or(0.0, |band| band.top + band.height);
        match is_outline {
            true => bands.iter_mut().for_each(|band| band.top += legend.height),
            false => bands.reverse(),
        }
        let top = if *is_outline { 0.0 } else { end };
        let blocks = self.draw(props, &mut layouts.keys().copied().zip(&bands));
        let drawing = html! { <>{ blocks }{ legend.draw(top) }</> };
        (drawing, [width, end + legend.height], self.focus_area(&bands))
    }

    fn slide(&self, props: &FigureProps, slide: &Slide) -> Html {
        let heading = |&(block, [left, top]): &(usize, [f32; 2])| {
            let layout = &self.arrangement.layouts.get(&block)?.1;
            let axiom = layout.tree.case.as_ref().and_then(|case| case.canceled_by);
            let is_canceled =
                axiom.is_some() && (props.view.step.is_none() || axiom <= props.current);
            let style = format!("left:{};top:{}", em(left), em(top));
            Some(shrunk(
                layout,
                Place { block, inference: 0 },
                is_canceled,
                style,
                &self.on_gesture,
            ))
        };
        html! {
            <>
                { self.draw(props, &mut slide.bands.iter().map(|(block, band)| (*block, band))) }
                { slide.legend.draw(slide.size.1 - slide.legend.height) }
                <>{ for slide.headings.iter().filter_map(heading) }</>
            </>
        }
    }

    fn draw(&self, props: &FigureProps, bands: &mut dyn Iterator<Item = (usize, &Band)>) -> Html {
        let clickable = Clickable {
            folds: props.on_fold.is_some(),
            sequents: props.on_sequent.is_some(),
            formulas: props.on_formula.is_some(),
            inferences: true,
        };
        let blocks = bands.map(|(block, band)| {
            html! {
                <Block
                    key={block}
                    {block}
                    band={band.clone()}
                    step={props.view.step}
                    current={props.current}
                    selected={props.selected}
                    visited={self.visits > 0 && self.focus.block == block}
                    {clickable}
                    on_gesture={self.on_gesture.clone()}
                />
            }
        });
        html! { <>{ for blocks }</> }
    }

    /// Returns whether the figure is to be drawn again.
    fn answer(&mut self, context: &Context<Self>, gesture: Gesture) -> bool {
        fn tell<T>(listener: &Option<Callback<T>>, value: T) -> bool {
            if let Some(listener) = listener {
                listener.emit(value);
            }
            false
        }
        let props = context.props();
        match gesture {
            Gesture::FoldBlock(place) => tell(&props.on_fold, place),
            Gesture::Fold(place) => {
                let Place { block, inference } = place;
                self.keyboard_heir = Some(format!(
                    "[data-block='{block}'] [data-inference='{inference}'] :is(.dots, .fold, .folded)"
                ));
                tell(&props.on_fold, place)
            }
            Gesture::Open(place) => tell(&props.on_open, place),
            Gesture::Sequent(place) => tell(&props.on_sequent, place),
            Gesture::Formula(click) => tell(&props.on_formula, click),
            Gesture::Inference(place)
                if props.on_typed.is_some() && props.figure.typing(place).is_some() =>
            {
                tell(&props.on_typed, place)
            }
            Gesture::Inference(place) => {
                let look_up = context.link().context(Callback::noop()).map(|it| it.0);
                tell(
                    &look_up,
                    RuleName {
                        is_in_tableau: props.view.as_tableau,
                        ..RuleName::at(&props.figure, place)
                    },
                )
            }
            Gesture::Visit(place) => {
                (self.focus, self.visits) = (place, self.visits + 1);
                self.keyboard_heir = Some(format!("[data-block='{}']", place.block));
                self.arrange(props, false);
                true
            }
        }
    }

    fn give_keyboard_to(&self, selector: &str) -> Option<()> {
        let target = self.figure.cast::<Element>()?.query_selector(selector);
        focus_without_scrolling(target.ok()??.unchecked_ref());
        Some(())
    }
}

impl Component for FigureView {
    type Message = Message;
    type Properties = FigureProps;

    fn create(context: &Context<Self>) -> Self {
        let outline_wish = context.link().context(context.link().callback(Message::Wished));
        let mut arrangement = Arrangement::default();
        arrangement.wish_outline(outline_wish.as_ref().and_then(|(it, _)| it.is_wished));
        FigureView {
            focus: (context.props().selected).or(context.props().current).unwrap_or_default(),
            visits: 0,
            keyboard_heir: None,
            arrangement,
            size: (0.0, 0.0),
            slide: None,
            figure: NodeRef::default(),
            on_gesture: context.link().callback(Message::Gesture),
            outline_wish,
        }
    }

    fn changed(&mut self, context: &Context<Self>, before: &FigureProps) -> bool {
        let props = context.props();
        if props.current != before.current {
            (self.focus, self.visits) = (props.current.unwrap_or_default(), 0);
        }
        if let Some(selected) = props.selected.filter(|_| props.selected != before.selected) {
            (self.focus, self.visits) = (selected, 0);
        }
        let manner = |view: &View| (view.context, view.is_compact, view.as_tableau);
        let is_another_text = props.view.lines != before.view.lines;
        if is_another_text || manner(&props.view) != manner(&before.view) {
            self.arrangement.start_afresh();
        }
        let anew = props.figure != before.figure || finished(&props.view) != finished(&before.view);
        self.arrange(props, anew);
        true
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Gesture(gesture) => return self.answer(context, gesture),
            Message::Room(room) => self.arrangement.set_room(room),
            Message::Size(size) => {
                if std::mem::replace(&mut self.size, size) == size || !context.props().is_projected
                {
                    return false;
                }
            }
            Message::WishOutline(is_wished) => {
                self.arrangement.wish_outline(Some(is_wished));
                self.outline_wish.iter().for_each(|(it, _)| it.on_wish.emit(is_wished));
            }
            Message::Wished(wish) => self.arrangement.wish_outline(wish.is_wished),
        }
        self.arrange(context.props(), true);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let (props, link) = (context.props(), context.link());
        let (name, (drawing, [width, height], focus)) = match &self.arrangement.tableau {
            Some((around, placed)) => {
                let drawing = placed.draw(around.block, props, &self.on_gesture);
                let focus = placed.area(self.focus).map(pixels);
                ("Tableau".into(), (drawing, placed.size.into(), focus))
            }
            None => match &self.slide {
                Some(slide) => {
                    (props.name.clone(), (self.slide(props, slide), slide.size.into(), None))
                }
                None => (props.name.clone(), self.blocks(props)),
            },
        };
        let Rect { width, height, .. } = pixels([0.0, 0.0, width, height]);
        let least_whole = if self.slide.is_some() { SMALLEST_SHARE } else { LEGIBLE_SHARE };
        let options = html! {
            <>
                { props.options.clone() }
                { menu_check("Outline", self.arrangement.is_outline, link.callback(Message::WishOutline)) }
                <hr />
            </>
        };
        html! {
            <Viewport
                {name}
                {width}
                {height}
                {focus}
                focus_turn={self.visits}
                is_stepped={props.view.step.is_some()}
                on_room={link.callback(Message::Room)}
                on_size={link.callback(Message::Size)}
                least_whole={props.is_projected.then_some(least_whole)}
                {options}
                heading={self.pager(props.figure.block_count())}
            >
                <div class="figure" ref={&self.figure} aria-busy={(self.arrangement.room == 0.0).then_some("true")}>{ drawing }</div>
            </Viewport>
        }
    }

    fn rendered(&mut self, context: &Context<Self>, _: bool) {
        context.props().on_outline.emit(self.arrangement.is_outline);
        if let Some(selector) = self.keyboard_heir.take() {
            self.give_keyboard_to(&selector);
        }
    }
}
