//! Problems in the TPTP languages `qmf`, `fof`, `cnf` and `tff`.

mod header;
mod tokens;

pub use tokens::highlight;

use header::{Header, Operator, operator};
use tokens::Tokens;

use super::builder::Builder;
use super::diagnostic::{Report, excerpt};
use super::modalities::Modalities;
use super::precedence::{Infix, Quantifier, Reach, Unary, Yard};
use super::terms::arguments;
use super::{Diagnostic, Parsed, unsupported};
use crate::logic::{Formula, FormulaNode, Kind, Logic, Modality, Span};

const LANGUAGES: [&str; 8] = ["qmf", "fof", "cnf", "tff", "tcf", "thf", "tpi", "include"];
const ASSUMPTION_ROLES: [&str; 9] = [
    "axiom",
    "hypothesis",
    "definition",
    "assumption",
    "lemma",
    "theorem",
    "corollary",
    "plain",
    "negated_conjecture",
];
const OTHER_ROLES: [&str; 5] = ["conjecture", "question", "type", "logic", "set_logic"];

/// The modality that all others extend, for axioms that hold at every world. No TPTP modality can
/// have this name.
const EVERYWHERE: &str = "_everywhere";

/// Whether the text starts like `fof(name, role` or `include('`.
pub fn is_tptp(text: &str) -> bool {
    let mut tokens = Tokens::new(text);
    match [(); 5].map(|()| tokens.advance()) {
        ["include", "(", file, ..] => file.starts_with('\''),
        [language, "(", _, ",", role] => {
            LANGUAGES.contains(&language)
                && (ASSUMPTION_ROLES.contains(&role) || OTHER_ROLES.contains(&role))
        }
        _ => false,
    }
}

pub fn parse(text: &str, logic: Option<Logic>) -> Result<Parsed, Vec<Diagnostic>> {
    let mut tokens = Tokens::new(text);
    let header = read_header(&mut tokens).map_err(|error| vec![error])?;
    let modalities = declare(&header, logic).map_err(|error| vec![error])?;
    let mut reader = Reader {
        tokens,
        builder: Builder::new(modalities, Report::default()),
        header,
    };
    while !reader.tokens.peek().is_empty() && reader.builder.report.takes_errors() {
        if let Err(error) = reader.annotated_formula() {
            reader.builder.report.add(error);
            while !matches!(reader.tokens.advance(), "." | "") {}
        }
    }
    reader.finish().map_err(|error| vec![error])?;
    reader.builder.finish()
}

fn higher_order(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        "higher-order input is outside this logic: quantifiers range over individuals only",
        "use the problem's first-order form, in qmf, fof or tff",
    )
}

fn read_header(tokens: &mut Tokens) -> Result<Header, Diagnostic> {
    let mut header = Header::default();
    let mut inside = *tokens;
    match [(); 6].map(|()| inside.advance()) {
        ["tpi", .., "set_logic", ","] => header.read_tpi(&mut inside)?,
        ["tff", .., "logic", ","] => header.read_tff(&mut inside)?,
        ["thf", ..] => return Err(higher_order(tokens.span)),
        _ => return Ok(header),
    }
    inside.expect(")")?;
    inside.expect(".")?;
    *tokens = inside;
    Ok(header)
}

fn declare(header: &Header, logic: Option<Logic>) -> Result<Modalities, Diagnostic> {
    let mut modalities = Modalities::new(match (logic, &header.kind) {
        (Some(logic), _) => logic,
        (None, Some(kind)) => Logic::Modal(kind.clone()?),
        (None, None) => Logic::default(),
    });
    for (name, kind, span) in &header.modalities {
        modalities.declare(name, *kind, *span)?;
    }
    Ok(modalities)
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    builder: Builder,
    header: Header,
}

type Step = Result<(), Diagnostic>;

impl Reader<'_> {
    fn annotated_formula(&mut self) -> Step {
        let (language, span) = (self.tokens.peek(), self.tokens.span);
        match language {
            "qmf" | "fof" | "cnf" | "tff" | "tcf" => self.tokens.advance(),
            "thf" => return Err(higher_order(span)),
            "tpi" => return Err(late_header(span)),
            "include" => {
                let message = "`include` is not supported: a problem is one text";
                return Err(Diagnostic::error(
                    span,
                    message,
                    "paste the file's formulas here",
                ));
            }
            _ => return Err(self.tokens.expected("`qmf`, `fof`, `cnf` or `tff`")),
        };
        self.tokens.expect("(")?;
        self.tokens.name("the name of the formula")?;
        self.tokens.expect(",")?;
        let role = self.tokens;
        self.tokens.advance();
        let subrole = self.tokens.eat("-").then(|| self.tokens.advance());
        self.tokens.expect(",")?;
        match role.peek() {
            "type" => self.type_declaration()?,
            "logic" => return Err(late_header(role.span)),
            "conjecture" | "question" => self.sentence(language, Role::Goal)?,
            name if ASSUMPTION_ROLES.contains(&name) => {
                let is_global = subrole.map_or(
                    self.header.axioms_are_global
                        && !matches!(name, "hypothesis" | "negated_conjecture"),
                    |subrole| subrole == "global",
                );
                self.sentence(language, if is_global { Role::Global } else { Role::Local })?;
            }
            _ => return Err(role.expected("a role such as `axiom` or `conjecture`")),
        }
        if self.tokens.eat(",") {
            self.skip_to_closing_bracket(|_| Ok(()))?;
        }
        self.tokens.expect(")")?;
        self.tokens.expect(".")
    }

    fn skip_to_closing_bracket(&mut self, check: impl Fn(&Tokens) -> Step) -> Step {
        let mut depth = 0_usize;
        loop {
            match self.tokens.peek() {
                "" => return Ok(()),
                ")" if depth == 0 => return Ok(()),
                ")" => depth -= 1,
                "(" => depth += 1,
                _ => check(&self.tokens)?,
            }
            self.tokens.advance();
        }
    }

    /// Declarations over `$i` and `$o` say nothing that the formulas do not.
    fn type_declaration(&mut self) -> Step {
        self.skip_to_closing_bracket(|tokens| match tokens.peek() {
            "$o" if matches!(tokens.ahead().peek(), ">" | "*") => Err(higher_order(tokens.span)),
            "$tType" | "$int" | "$rat" | "$real" => Err(sorts(tokens.span)),
            _ => Ok(()),
        })
    }

    fn sentence(&mut self, language: &str, role: Role) -> Step {
        self.builder.begin_sentence();
        let start = self.tokens.span.start;
        let mut formula = self.formula()?;
        let end = self.tokens.previous_end;
        let span = Span { start, end };
        let has_free_variables = !self.builder.store.free_variables(formula).is_empty();
        if has_free_variables && (language != "cnf" || role != Role::Local) {
            let variable = self.builder.store.free_variables(formula)[0];
            let name = excerpt(self.builder.store.name(variable));
            return Err(Diagnostic::error(
                span,
                format!("no quantifier binds the variable `{name}`"),
                format!(
                    "add `! [{name}] :` or `? [{name}] :`, with brackets around all that it covers"
                ),
            ));
        }
        if has_free_variables {
            self.allow_quantifier();
        }
        if role == Role::Global && self.builder.modalities.logic != Logic::Intuitionistic {
            let everywhere = self.everywhere(span)?;
            formula = self
                .builder
                .add(FormulaNode::Necessary(everywhere, formula), span)?;
        }
        let open = self.builder.end_sentence(formula, span);
        match role {
            Role::Goal => self.builder.add_query(vec![open], span),
            Role::Local | Role::Global => self.builder.add_statement(open),
        }
    }

    fn everywhere(&mut self, span: Span) -> Result<Modality, Diagnostic> {
        if let Some(modality) = self.builder.modalities.find(EVERYWHERE) {
            return Ok(modality);
        }
        self.builder.report.add(Diagnostic::warning(
            span,
            format!("TPTP assumes this at every world, so it is read under a box `[{EVERYWHERE}]` that covers all others"),
            "give it the role `hypothesis` to assume it at the first world only",
        ));
        self.builder.modalities.declare(EVERYWHERE, Kind::S4, span)
    }

    fn formula(&mut self) -> Result<Formula, Diagnostic> {
        let mut yard = Yard::default();
        loop {
            self.operand(&mut yard)?;
            while yard.innermost().is_some() && self.tokens.eat(")") {
                yard.close(&mut self.builder)?;
            }
            let infix = match self.tokens.peek() {
                "&" => Infix::And,
                "|" => Infix::Or,
                "=>" => Infix::Implies,
                "<=" => Infix::ImpliedBy,
                "<=>" => Infix::Iff,
                "<~>" => Infix::NotIff,
                "~|" => Infix::NotOr,
                "~&" => Infix::NotAnd,
                ")" | "," | "." | "" => break,
                _ => return Err(self.tokens.expected("a connective or `)`")),
            };
            yard.infix(infix, self.tokens.span, &mut self.builder)?;
            self.tokens.advance();
        }
        match yard.innermost() {
            Some(opening) => Err(opening.unclosed(self.tokens.text)),
            None => yard.finish(&mut self.builder),
        }
    }

    fn operand(&mut self, yard: &mut Yard) -> Step {
        loop {
            let span = self.tokens.span;
            if let Some(operator) = operator(&mut self.tokens)? {
                yard.unary(self.modal(&operator)?, operator.span)?;
            } else if self.tokens.eat("(") {
                yard.open(span, ")")?;
            } else if self.tokens.eat("~") {
                yard.unary(Unary::Not, span)?;
            } else if self.tokens.eat("!") {
                self.variables(Quantifier::Forall, yard)?;
            } else if self.tokens.eat("?") {
                self.variables(Quantifier::Exists, yard)?;
            } else {
                yard.operand(self.atom()?);
                return Ok(());
            }
        }
    }

    fn modal(&mut self, operator: &Operator) -> Result<Unary, Diagnostic> {
        let modalities = &mut self.builder.modalities;
        let Logic::Modal(kind) = modalities.logic else {
            return Err(unsupported::intuitionistic_modality(operator.span));
        };
        let modality = match operator
            .name
            .as_deref()
            .map(|name| (name, modalities.find(name)))
        {
            None => Modality::UNNAMED,
            Some((_, Some(modality))) => modality,
            Some((name, None)) => {
                if self.header.kind.is_none() && !self.header.modalities.is_empty() {
                    self.builder.report.add(Diagnostic::warning(
                        operator.span,
                        format!(
                            "the logic line does not list `{}`, so it is read as {}",
                            excerpt(name),
                            kind.name()
                        ),
                        "add it to the list, or check its spelling",
                    ));
                }
                modalities.declare(name, kind, operator.span)?
            }
        };
        Ok(if operator.is_box {
            Unary::Necessary(modality)
        } else {
            Unary::Possible(modality)
        })
    }

    fn allow_quantifier(&mut self) {
        if let Some(refusal) = self.header.first_order_refusal.take() {
            self.builder.report.add(refusal);
        }
    }

    fn variables(&mut self, quantifier: Quantifier, yard: &mut Yard) -> Step {
        self.allow_quantifier();
        self.tokens.expect("[")?;
        loop {
            if !self
                .tokens
                .peek()
                .starts_with(|first: char| first.is_ascii_uppercase())
            {
                return Err(self
                    .tokens
                    .expected("a variable, which starts with a capital"));
            }
            let span = self.tokens.span;
            let variable = self.builder.bind(self.tokens.advance());
            yard.unary(Unary::Quantifier(quantifier, variable, Reach::Tight), span)?;
            if self.tokens.eat(":") && !self.tokens.eat("$i") {
                let refusal = if self.tokens.peek() == "$o" {
                    higher_order
                } else {
                    sorts
                };
                return Err(refusal(self.tokens.span));
            }
            if !self.tokens.eat(",") {
                break;
            }
        }
        self.tokens.expect("]")?;
        self.tokens.expect(":")
    }

    fn atom(&mut self) -> Result<Formula, Diagnostic> {
        for (spelling, node) in [("$true", FormulaNode::True), ("$false", FormulaNode::False)] {
            if self.tokens.eat(spelling) {
                return self.builder.add(node, self.tokens.span);
            }
        }
        let (name, span) = self.tokens.name("a formula")?;
        let terms = arguments(&mut self.tokens, &mut self.builder, Builder::simple_term)?;
        if name.starts_with(char::is_uppercase) && !matches!(self.tokens.peek(), "=" | "!=") {
            return Err(higher_order(span));
        }
        self.builder.atom(&name, &terms, span)
    }

    fn finish(&mut self) -> Step {
        let span = self.tokens.span;
        let modalities = &mut self.builder.modalities;
        if let Some(everywhere) = modalities.find(EVERYWHERE) {
            for narrow in modalities
                .regime
                .modalities()
                .filter(|&other| other != everywhere)
            {
                modalities.extend(narrow, everywhere, span)?;
            }
        }
        // Without a conjecture, the question is whether the axioms contradict each other.
        if self.builder.queries.is_empty() {
            self.builder.add_query(Vec::new(), span)?;
        }
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Goal,
    /// Assumed at the first world.
    Local,
    /// Assumed at every world.
    Global,
}

fn late_header(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        "a problem has one logic line, before its formulas",
        "move it to the top, or remove it",
    )
}

fn sorts(span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        "sorts and arithmetic are outside this logic: there is one kind of individual, `$i`",
        "use a predicate for each sort",
    )
}
