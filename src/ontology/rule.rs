//! SWRL rules: their atoms, their built-ins, and which variables get a value.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::{Concept, DataRole, Name, Role};
use crate::data::{Binds, Completion, DataRange, Literal, Operation, Value};

/// If all atoms of the body hold, all atoms of the head do. An empty head is false.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub body: Vec<Atom>,
    pub head: Vec<Atom>,
    /// Whether variables stand for named elements only. That is so in every rule that is read.
    pub dl_safe: bool,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Atom {
    Concept(Concept, Argument),
    Role(Role, Argument, Argument),
    DataRole(DataRole, Argument, Argument),
    DataRange(DataRange, Argument),
    Same(Argument, Argument),
    Different(Argument, Argument),
    BuiltIn(Box<Call>),
}

/// A built-in with its arguments, which are data values.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Call {
    pub operation: Operation,
    pub arguments: Vec<Argument>,
    /// [`Rule::checked`] works that out.
    pub binds: Binds,
    /// For a comparison of a variable with a constant, the range that says the same of the variable.
    pub range: Option<DataRange>,
}

impl Call {
    /// The atom for the built-in with this IRI. Fails, with the reason, if that is not supported.
    pub fn atom(iri: &str, arguments: Vec<Argument>) -> Result<Atom, String> {
        let operation = Operation::named(iri, arguments.len())?;
        let range = match &arguments[..] {
            [Argument::Variable(_), Argument::Literal(constant)] => operation.range(constant.value(), false),
            [Argument::Literal(constant), Argument::Variable(_)] => operation.range(constant.value(), true),
            _ => None,
        };
        Ok(Atom::BuiltIn(Box::new(Call { operation, arguments, binds: Binds::Nothing, range })))
    }

    pub fn inputs(&self) -> &[Argument] {
        &self.arguments[self.binds.inputs(self.arguments.len())]
    }

    /// `value` gives the value of a variable that has one.
    pub fn complete<'v>(&'v self, value: impl Fn(Name) -> Option<&'v Value>) -> Completion {
        let given = self.arguments.iter().map(|argument| match argument {
            Argument::Variable(name) => value(*name),
            Argument::Literal(literal) => Some(literal.value()),
            Argument::Individual(_) => None,
        });
        self.operation.complete(self.binds, &Vec::from_iter(given))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Argument {
    Variable(Name),
    Individual(Name),
    Literal(Literal),
}

impl Atom {
    /// Each argument, and whether its place is that of a data value.
    pub fn arguments(&self) -> Vec<(&Argument, bool)> {
        match self {
            Atom::Concept(_, x) => vec![(x, false)],
            Atom::DataRange(_, v) => vec![(v, true)],
            Atom::DataRole(_, x, v) => vec![(x, false), (v, true)],
            Atom::Role(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => vec![(x, false), (y, false)],
            Atom::BuiltIn(call) => call.arguments.iter().map(|argument| (argument, true)).collect(),
        }
    }

    /// The atom with these arguments for these variables.
    pub fn instantiated(&self, values: &[(Name, Argument)]) -> Atom {
        let mut atom = self.clone();
        for argument in atom.arguments_mut() {
            let value = values.iter().find(|(variable, _)| *argument == Argument::Variable(*variable));
            value.into_iter().for_each(|(_, value)| *argument = value.clone());
        }
        if let Atom::BuiltIn(call) = &mut atom {
            call.range.take_if(|_| !call.arguments.iter().any(|it| matches!(it, Argument::Variable(_))));
        }
        atom
    }

    fn arguments_mut(&mut self) -> Vec<&mut Argument> {
        match self {
            Atom::Concept(_, x) | Atom::DataRange(_, x) => vec![x],
            Atom::Role(_, x, y) | Atom::DataRole(_, x, y) | Atom::Same(x, y) | Atom::Different(x, y) => vec![x, y],
            Atom::BuiltIn(call) => call.arguments.iter_mut().collect(),
        }
    }

    /// The atom, with a comparison that a range can say as that range.
    pub fn plain(&self) -> Cow<'_, Atom> {
        let Atom::BuiltIn(call) = self else { return Cow::Borrowed(self) };
        let variable = call.arguments.iter().find(|argument| matches!(argument, Argument::Variable(_)));
        call.range
            .clone()
            .zip(variable)
            .map_or(Cow::Borrowed(self), |(range, v)| Cow::Owned(Atom::DataRange(range, v.clone())))
    }

    /// The built-in, if it is one that no range can say.
    pub fn calculation(&self) -> Option<&Call> {
        if let Atom::BuiltIn(call) = self { call.range.is_none().then_some(call) } else { None }
    }
}

impl Rule {
    /// The data variables that get a value: from a data property atom, or from a built-in whose inputs have theirs.
    /// That goes in rounds, in which a built-in only tests what one of a lower rank computes. So the order of the
    /// atoms does not decide which built-ins compute.
    pub(super) fn bind(&mut self) -> BTreeSet<Name> {
        let variable = |argument: &Argument| if let Argument::Variable(name) = argument { Some(*name) } else { None };
        let (mut bound, mut waiting) = (BTreeSet::new(), Vec::new());
        for atom in &mut self.body {
            match atom {
                Atom::DataRole(DataRole::Name(_), _, value) => bound.extend(variable(value)),
                Atom::BuiltIn(call) => waiting.push(call),
                _ => {}
            }
        }
        let is_known =
            |argument: &Argument, bound: &BTreeSet<Name>| variable(argument).is_none_or(|v| bound.contains(&v));
        let binds = |call: &Call, bound: &BTreeSet<Name>| {
            call.operation.binds(&Vec::from_iter(call.arguments.iter().map(|it| is_known(it, bound))))
        };
        loop {
            let mut ready = Vec::from_iter(waiting.extract_if(.., |call| {
                call.binds = binds(call, &bound);
                call.inputs().iter().all(|it| is_known(it, &bound))
            }));
            if ready.is_empty() {
                return bound;
            }
            ready.iter_mut().filter(|call| call.binds != Binds::Nothing).for_each(|call| call.range = None);
            let rank = |call: &Call| (call.operation.is_comparison(), call.binds, call.operation);
            ready.sort_by_key(|call| rank(call));
            for tied in ready.chunk_by_mut(|first, second| rank(first) == rank(second)) {
                tied.iter_mut().for_each(|call| call.binds = binds(call, &bound));
                bound.extend(tied.iter().flat_map(|call| &call.arguments).filter_map(variable));
            }
        }
    }

    /// The built-ins that no range can say.
    pub fn calculations(&self) -> impl Iterator<Item = &Call> {
        self.body.iter().chain(&self.head).filter_map(Atom::calculation)
    }

    /// Each variable once, and whether it stands for a data value.
    pub fn variables(&self) -> Vec<(Name, bool)> {
        let mut variables = Vec::new();
        for (argument, is_data) in self.body.iter().chain(&self.head).flat_map(Atom::arguments) {
            if let Argument::Variable(name) = argument
                && !variables.contains(&(*name, is_data))
            {
                variables.push((*name, is_data));
            }
        }
        variables
    }

    pub fn rename_variables(&mut self, mut rename: impl FnMut(Name) -> Name) {
        for argument in self.body.iter_mut().chain(&mut self.head).flat_map(Atom::arguments_mut) {
            if let Argument::Variable(name) = argument {
                *name = rename(*name);
            }
        }
    }

    pub(super) fn defect(&self, bound: &BTreeSet<Name>) -> Option<&'static str> {
        let variables = self.variables();
        let mut arguments = self.body.iter().chain(&self.head).flat_map(Atom::arguments);
        let misplaced = arguments.any(|(argument, is_data)| match argument {
            Argument::Variable(name) => variables.contains(&(*name, !is_data)),
            Argument::Individual(_) => is_data,
            Argument::Literal(_) => !is_data,
        });
        if misplaced {
            Some("the rule mixes up individuals and data values")
        } else if variables.iter().any(|&(name, is_data)| is_data && !bound.contains(&name)) {
            Some("a data variable of the rule is in no data property atom of its body, and no built-in computes it")
        } else {
            None
        }
    }
}
