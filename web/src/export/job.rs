//! What the Export dialog is set to, and the file that comes of it.

use blockwise::internal::export::{Export, FigureFormat, Options, Subject, export, preview};
use blockwise::internal::figure::{Chart, Context, Figure, Graph, Scope, SearchFigure, View};
use blockwise::internal::kernel::Problem;

use crate::findings::Posed;
use crate::scene::{Exportable, Trees};
use crate::shared::Shared;

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Trees(Scope),
    Countermodel,
    /// The chart with this index.
    Chart(usize),
    /// The figure of a search with this index.
    Search(usize),
    Specification,
}

/// A format of the core, or a PNG made from its SVG.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Written(FigureFormat),
    Png,
}

#[derive(Clone, PartialEq)]
pub struct Choices {
    pub part: Part,
    pub output: Output,
    /// Its format and text width are taken from `output` and `width`.
    pub options: Options,
    /// As typed. Empty is the format's default.
    pub width: String,
    pub full_context: bool,
    pub herbrand_terms: bool,
    pub with_brackets: bool,
    pub names_lines: bool,
    pub keeps_folds: bool,
    pub keeps_step: bool,
}

pub enum Material {
    Trees(Figure),
    /// With the problem that it refutes, unless it is the user's own model.
    Countermodel(Shared<Graph>, Option<Shared<Problem>>),
    Chart(Chart),
    Search(SearchFigure),
    Specification(Shared<Posed>),
}

impl Choices {
    /// What is on the screen.
    pub fn following(exportable: Option<&Exportable>) -> Choices {
        let part = match exportable {
            Some(Exportable::Trees { view, .. }) => Part::Trees(view.scope),
            Some(Exportable::Countermodel(..) | Exportable::Model(_)) => Part::Countermodel,
            Some(Exportable::Charts(_)) => Part::Chart(0),
            Some(Exportable::Search(..)) => Part::Search(0),
            None => Part::Specification,
        };
        let view = match exportable.map(Exportable::evidence) {
            Some(Exportable::Trees { view, .. }) => Some(view),
            _ => None,
        };
        Choices {
            part,
            output: Output::Written(FigureFormat::Ebproof),
            options: Options::default(),
            width: String::new(),
            full_context: view.is_some_and(|it| it.context == Context::Full),
            herbrand_terms: false,
            with_brackets: view.is_some_and(|it| it.with_brackets),
            names_lines: false,
            keeps_folds: true,
            keeps_step: true,
        }
    }

    pub fn format(&self) -> FigureFormat {
        match self.output {
            Output::Written(format) => format,
            Output::Png => FigureFormat::Svg,
        }
    }

    pub fn material(&self, posed: &Shared<Posed>, exportable: Option<&Exportable>) -> Material {
        if let (Part::Search(index), Some(Exportable::Search(figures, _))) = (self.part, exportable)
            && let Some(figure) = figures.get(index)
        {
            return Material::Search(figure.clone());
        }
        match (self.part, exportable.map(Exportable::evidence)) {
            (Part::Trees(scope), Some(Exportable::Trees { trees, view, .. })) => {
                let mut folded = view.folded.clone();
                folded.retain(|_| self.keeps_folds);
                let view = View {
                    scope,
                    folded,
                    step: view.step.filter(|_| self.keeps_step),
                    context: if self.full_context { Context::Full } else { Context::Elided },
                    herbrand_terms: self.herbrand_terms,
                    with_brackets: self.with_brackets,
                    names_lines: self.names_lines,
                    ..view.clone()
                };
                let options = Options { format: self.format(), ..self.options.clone() };
                Material::Trees(match trees {
                    Trees::Proof(proof) => options.figure_of(proof, &view, &posed.text),
                    Trees::Rules(rules) => Figure::clone(rules),
                })
            }
            (Part::Countermodel, Some(Exportable::Countermodel(graph, problem))) => {
                Material::Countermodel(graph.clone(), Some(problem.clone()))
            }
            (Part::Countermodel, Some(Exportable::Model(graph))) => {
                Material::Countermodel(graph.clone(), None)
            }
            (Part::Chart(index), Some(Exportable::Charts(charts))) if index < charts.len() => {
                Material::Chart(charts[index].clone())
            }
            _ => Material::Specification(posed.clone()),
        }
    }

    /// The error is a clause for the user.
    pub fn write(&self, material: &Material) -> Result<Export, String> {
        export(&[material.subject()], &self.complete_options()?).map_err(|error| error.to_string())
    }

    /// An SVG, laid out as the file is.
    pub fn picture(&self, material: &Material) -> Option<String> {
        preview(&[material.subject()], &self.complete_options().ok()?)
    }

    fn complete_options(&self) -> Result<Options, String> {
        let width = Some(self.width.trim()).filter(|width| !width.is_empty());
        let text_width = width.map(str::parse).transpose()?;
        Ok(Options { format: self.format(), text_width, ..self.options.clone() })
    }
}

impl Material {
    fn subject(&self) -> Subject<'_> {
        match self {
            Material::Trees(figure) => Subject::Proof(figure),
            Material::Countermodel(graph, None) => Subject::Countermodel(graph),
            Material::Countermodel(graph, Some(problem)) => Subject::Refutation(graph, problem),
            Material::Chart(chart) => Subject::Chart(chart),
            Material::Search(figure) => Subject::Search(figure),
            Material::Specification(posed) => Subject::Specification(&posed.specification),
        }
    }

    /// In sequents, lines, worlds, logics or statements.
    pub fn size(&self) -> usize {
        match self {
            Material::Trees(figure) => {
                let stretches = figure.tableaux.iter().flat_map(|tableau| &tableau.stretches);
                let rows = stretches.map(|stretch| stretch.rows.len());
                figure.trees.iter().map(|tree| tree.nodes.len()).chain(rows).sum()
            }
            Material::Countermodel(graph, _) => graph.worlds.len(),
            Material::Chart(chart) => chart.spots.len(),
            // A map is folded to a few pages.
            Material::Search(_) => 0,
            Material::Specification(posed) => posed.specification.statements.len(),
        }
    }

    pub fn file_stem(&self) -> &'static str {
        match self {
            Material::Trees(figure) if !figure.tableaux.is_empty() => "tableau",
            Material::Trees(_) => "proof",
            Material::Countermodel(graph, _) if graph.claim.0.is_empty() => "model",
            Material::Countermodel(..) => "countermodel",
            Material::Chart(_) => "logics",
            Material::Search(SearchFigure::Map(_)) => "search",
            Material::Search(SearchFigure::Comparison(..)) => "restarts",
            Material::Search(SearchFigure::Growth(_)) => "growth",
            Material::Specification(_) => "specification",
        }
    }
}
