//! Trying each rule on each row and value.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cel::common::types::CelBool;
use cel::common::value::CowVal;
use cel::context::VariableResolver;
use cel::{Context, ExecutionError};

use super::compile::Rule;
use super::functions;
use super::report::{self, Place};
use super::ty::SELF;
use super::values::{Data, Record};
use crate::diagnostic::Sink;
use crate::model::{Field, Item, Model, TableId, Type, Value, View};

struct Runner<'a> {
    data: &'a Arc<Data>,
    rules: BTreeMap<Item, Vec<&'a Rule<'a>>>,
    sink: &'a mut Sink,
    variables: &'a Variables,
    scope: Context<'a, 'a>,
}

pub fn run(all_rules: &[Rule<'_>], model: &Model, sink: &mut Sink) {
    let mut rules: BTreeMap<Item, Vec<&Rule<'_>>> = BTreeMap::new();
    for rule in all_rules {
        rules.entry(rule.written.owner).or_default().push(rule);
    }
    Data::with(model, |data| {
        let variables = &Variables::default();
        let mut scope = functions::context();
        scope.set_variable_resolver(variables);
        let mut runner = Runner { data, rules, sink, variables, scope };
        model.tables.ids().for_each(|id| runner.check_table(model, id));
    });
}

impl Runner<'_> {
    fn check_table(&mut self, model: &Model, id: TableId) {
        let table = &model.tables[id];
        let has_struct_rules = self.rules.keys().any(|owner| matches!(owner, Item::Struct(_)));
        let nesting: Vec<&Field> =
            table.fields.iter().filter(|field| has_struct_rules && may_hold_struct(&field.ty, model)).collect();
        for row in 0..table.row_count() {
            let place = Place { table, row, field: None };
            self.check(Item::Table(id), Type::Ref { table: id, by: None }, Value::Row(row as u32), place);
            for &field in &nesting {
                model.row(table, row).get(field).walk(&mut |datum, view| {
                    if let View::Struct(id, _) = *view {
                        self.check(
                            Item::Struct(id),
                            Type::Struct(id),
                            datum.value,
                            Place { field: Some(field), ..place },
                        );
                    }
                });
            }
        }
    }

    fn check(&mut self, owner: Item, ty: Type, value: Value, place: Place<'_>) {
        let Some(rules) = self.rules.get(&owner) else { return };
        *self.variables.subject() = Some(Record::new(self.data, ty, value));
        for rule in rules {
            self.data.take_has_read_mistake();
            let outcome = evaluate(rule, &self.scope);
            if !matches!(outcome, Ok(true)) && !self.data.take_has_read_mistake() {
                self.sink.push(report::broken(rule, outcome.err(), place, &self.scope, &self.data.model));
            }
        }
    }
}

fn evaluate(rule: &Rule<'_>, scope: &Context<'_, '_>) -> Result<bool, ExecutionError> {
    let result = cel::Value::resolve_val(&rule.expression, scope)?;
    result.downcast_ref::<CelBool>().map(|flag| *flag.inner()).ok_or_else(|| ExecutionError::UnexpectedType {
        got: result.get_type().name().to_owned(),
        want: "bool".to_owned(),
    })
}

fn may_hold_struct(ty: &Type, model: &Model) -> bool {
    let mut may_hold = false;
    ty.walk(&mut |inner, _| {
        may_hold |= matches!(inner, Type::Struct(_)) || matches!(inner, Type::Enum(id) if model.enums[*id].has_fields);
    });
    may_hold
}

/// The fields of the row or value that is being checked.
#[derive(Default)]
struct Variables(Mutex<Option<Record>>);

impl Variables {
    fn subject(&self) -> MutexGuard<'_, Option<Record>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl VariableResolver for Variables {
    fn resolve<'b>(&'b self, name: &str) -> Option<CowVal<'b, 'b>> {
        // CEL first asks for all of `A.B` as one name.
        if name.as_bytes().contains(&b'.') {
            return None;
        }
        let subject = self.subject();
        let subject = subject.as_ref()?;
        match subject.member(name) {
            Some(member) => Some(CowVal::Owned(member)),
            None => (name == SELF).then(|| CowVal::owned(subject.clone())),
        }
    }
}
