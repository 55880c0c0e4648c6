//! Grounding the atoms that only first-order sentences have: those with a function, or with another arity than 1 or 2.
//!
//! A function is a table with a row for each tuple of arguments, and a row has a literal for each value. A ground term
//! is such a row too, defined once from those of its arguments. So nested terms add clauses, and do not multiply them.

use super::cnf::Grounded;
use super::ground::Grounder;
use super::sat::{FALSE, Lit, TRUE};
use super::tables::Row;
use crate::evidence::model::Element;
use crate::fol::{Node, Term};
use crate::ontology::Name;

impl Grounder<'_> {
    /// Makes every row of every function, since a function is total. With `is_open`, every tuple gets a variable too.
    pub fn fill_tables(&mut self, is_open: bool) -> Grounded {
        let formulas = self.formulas;
        let functions = formulas.applications.iter().map(|(f, arguments)| (*f, arguments.len(), true));
        let predicates = formulas.nodes().filter_map(|node| match node {
            Node::Tuple(p, terms) if is_open => Some((*p, terms.len(), false)),
            _ => None,
        });
        for (name, arity, is_function) in std::collections::BTreeSet::from_iter(functions.chain(predicates)) {
            let anything: Row = vec![TRUE; self.present.len()].into();
            self.for_each_tuple(&vec![anything; arity], &mut |this, tuple, _| match is_function {
                true => this.row(name, tuple).map(drop),
                false => Ok(_ = this.tuple(name, tuple)),
            })?;
        }
        Ok(())
    }

    fn tuple(&mut self, predicate: Name, tuple: &[Element]) -> Lit {
        *self.tables.tuples.entry((predicate, tuple.to_vec())).or_insert_with(|| self.cnf.variable())
    }

    fn row(&mut self, function: Name, arguments: &[Element]) -> Grounded<Row> {
        let key = (function, arguments.to_vec());
        if let Some(row) = self.tables.functions.get(&key) {
            return Ok(row.clone());
        }
        let row = self.fresh_row()?;
        self.cnf.add(&[], &row)?;
        row.iter().zip(&self.present).try_for_each(|(&is_value, &present)| self.cnf.add(&[-is_value], &[present]))?;
        Ok(self.tables.functions.entry(key).or_insert(row).clone())
    }

    /// A row of which at most one literal holds.
    fn fresh_row(&mut self) -> Grounded<Row> {
        let row: Row = self.present.iter().map(|_| self.cnf.variable()).collect();
        self.cnf.count(&[], &row, 2, false).map(|()| row)
    }

    /// Visits each tuple that the rows may stand for, with literals of which one holds unless they do.
    fn for_each_tuple(
        &mut self,
        rows: &[Row],
        visit: &mut impl FnMut(&mut Self, &[Element], &[Lit]) -> Grounded,
    ) -> Grounded {
        let choices =
            Vec::from_iter(rows.iter().map(|row| Vec::from_iter((0..).zip(row.iter()).filter(|it| *it.1 != FALSE))));
        let count = choices.iter().fold(1, |count: usize, it| count.saturating_mul(it.len()));
        self.cnf.afford(count)?;
        for mut number in 0..count {
            let chosen = choices.iter().map(|it| (it[number % it.len()], number /= it.len()).0);
            let (tuple, unless): (Vec<Element>, Vec<Lit>) = chosen.map(|(x, &lit)| (x, -lit)).unzip();
            visit(self, &tuple, &unless).and_then(|()| self.cnf.spend())?;
        }
        Ok(())
    }

    fn denotation(&mut self, term: Term) -> Grounded<Row> {
        let (function, arguments) = match term {
            Term::Application(i) => &self.formulas.applications[i as usize],
            Term::Individual(a) => return Ok(self.places[&a][..].into()),
            Term::Var(x) => {
                let x = self.binding(x) as usize;
                return Ok((0..self.present.len()).map(|y| if x == y { TRUE } else { FALSE }).collect());
            }
            Term::Literal(_) => unreachable!("a sentence speaks of elements only"),
        };
        let key = (*function, self.denotations(arguments)?);
        if let Some(known) = key
            .1
            .iter()
            .map(|row| row.iter().position(|&it| it == TRUE).map(|x| x as Element))
            .collect::<Option<Vec<_>>>()
        {
            return self.row(*function, &known);
        }
        if let Some(row) = self.tables.terms.get(&key) {
            return Ok(row.clone());
        }
        let own = self.fresh_row()?;
        self.for_each_tuple(&key.1, &mut |this, tuple, unless| {
            let row = this.row(*function, tuple)?;
            row.iter().zip(own.iter()).try_for_each(|(&there, &here)| this.cnf.add(unless, &[-there, here]))
        })?;
        Ok(self.tables.terms.entry(key).or_insert(own).clone())
    }

    fn denotations(&mut self, terms: &[Term]) -> Grounded<Vec<Row>> {
        terms.iter().map(|&term| self.denotation(term)).collect()
    }

    /// Adds clauses that give the atom this truth value unless one of the literals holds.
    pub fn require_atom(&mut self, unless: &[Lit], atom: &Node, truth: bool) -> Grounded {
        let signed = |lit: Lit| if truth { lit } else { -lit };
        let rows = self.denotations(&match atom {
            Node::Atom(_, s, t) => Vec::from_iter([*s].into_iter().chain(*t)),
            Node::Equal(s, t) => vec![*s, *t],
            Node::Tuple(_, terms) => terms.clone(),
            _ => unreachable!("only atoms are general"),
        })?;
        let varied = if let Node::Equal(..) = atom { &rows[..1] } else { &rows[..] };
        self.for_each_tuple(varied, &mut |this, tuple, elsewhere| {
            let holds = match atom {
                Node::Atom(predicate, ..) => this.fact(*predicate, tuple[0], tuple.get(1).copied().unwrap_or(0)),
                Node::Tuple(predicate, _) => this.tuple(*predicate, tuple),
                _ => rows[1][tuple[0] as usize],
            };
            this.cnf.add(unless, &[elsewhere, &[signed(holds)]].concat())
        })
    }

    /// The variable of an atom of another arity whose arguments are all variables.
    pub fn ground_tuple(&mut self, node: &Node) -> Option<Lit> {
        let Node::Tuple(predicate, terms) = node else { return None };
        let known = terms.iter().map(|term| if let Term::Var(x) = term { Some(self.binding(*x)) } else { None });
        known.collect::<Option<Vec<_>>>().map(|tuple| self.tuple(*predicate, &tuple))
    }
}
