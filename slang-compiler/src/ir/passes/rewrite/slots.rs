//! Variables. One that becomes a value has a slot that holds its current value; a reference to it or into it is a
//! place, and no instruction.

use super::{Frame, Rewriter};
use crate::ir::passes::memory::is_immutable;
use crate::ir::{Op, TypeId, Value};

/// Marks a value as the index of a place.
const PLACE: u32 = 1 << 30;

#[derive(Clone, Copy, Debug)]
enum Place {
    Slot(u32),
    Field(Value, u32),
    Element(Value, Value),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    pub value: Value,
    /// The era in which it was made or last logged.
    era: u32,
    /// Scratch for a join.
    pub column: u32,
}

/// The slots, with a log that can bring back their values at the start of each open construct.
#[derive(Debug, Default)]
pub(super) struct Slots {
    pub slots: Vec<Slot>,
    places: Vec<Place>,
    /// Each slot as it was before its first change in an era.
    log: Vec<(u32, Slot)>,
    /// Numbers the innermost open construct; those opened later have greater numbers.
    era: u32,
    eras: u32,
}

/// The start of a construct.
#[derive(Clone, Copy, Debug)]
pub(super) struct Checkpoint {
    log: usize,
    era: u32,
    outer_era: u32,
}

impl Slots {
    #[inline(always)]
    pub fn get(&self, slot: u32) -> Value {
        self.slots.as_slice()[slot as usize].value
    }

    pub fn set(&mut self, index: u32, value: Value) {
        let slot = &mut self.slots.as_mut_slice()[index as usize];
        if slot.era < self.era {
            self.log.push((index, *slot));
            slot.era = self.era;
        }
        slot.value = value;
    }

    pub fn begin(&mut self) -> Checkpoint {
        let outer_era = self.era;
        self.eras += 1;
        self.era = self.eras;
        Checkpoint { log: self.log.len(), era: self.era, outer_era }
    }

    /// The slots older than the checkpoint that were set after it, with their values.
    pub fn changes_since(&self, checkpoint: Checkpoint) -> Vec<(u32, Value)> {
        let mut changes = Vec::new();
        for &(index, before) in &self.log.as_slice()[checkpoint.log..] {
            if before.era < checkpoint.era {
                changes.push((index, self.get(index)));
            }
        }
        changes
    }

    pub fn restore(&mut self, checkpoint: Checkpoint) {
        while self.log.len() > checkpoint.log
            && let Some((index, before)) = self.log.pop()
        {
            self.slots.as_mut_slice()[index as usize] = before;
        }
    }

    /// Ends a construct. The changes that were not restored count as the outer one's.
    pub fn end(&mut self, checkpoint: Checkpoint) {
        self.era = checkpoint.outer_era;
        let log = self.log.as_mut_slice();
        let (mut kept, mut next) = (checkpoint.log, checkpoint.log);
        while next < log.len() {
            if log[next].1.era < self.era {
                log[kept] = log[next];
                kept += 1;
            }
            next += 1;
        }
        self.log.truncate(kept);
    }

    #[inline(always)]
    fn place(&self, reference: Value) -> Option<Place> {
        if reference.0 >> 30 == 1 { Some(self.places.as_slice()[(reference.0 ^ PLACE) as usize]) } else { None }
    }

    fn add_place(&mut self, place: Place) -> Value {
        self.places.push(place);
        Value((self.places.len() as u32 - 1) | PLACE)
    }

    /// The slot that `reference` refers to or into, if it is a place.
    pub fn slot_of(&self, mut reference: Value) -> Option<u32> {
        loop {
            match self.place(reference)? {
                Place::Slot(slot) => return Some(slot),
                Place::Field(base, _) | Place::Element(base, _) => reference = base,
            }
        }
    }
}

impl Rewriter<'_> {
    pub(super) fn variable(&mut self, frame: &Frame, variable: Value, ty: TypeId) -> Value {
        let target = self.builder.module.types.pointee(ty);
        if !frame.survey.is_promoted(variable) {
            let copy = self.builder.append(Op::Variable, ty);
            let names = &frame.function.names;
            if let Ok(index) = names.binary_search_by_key(&variable, |(named, _)| *named) {
                self.function().names.push((copy, names[index].1.clone()));
            }
            return copy;
        }
        let value = if self.zeroes_variables && !self.shape(target).is_opaque {
            self.builder.zero(target)
        } else {
            self.builder.undefined(target)
        };
        let slots = &mut self.slots;
        slots.slots.push(Slot { value, era: slots.era, column: u32::MAX });
        slots.add_place(Place::Slot(slots.slots.len() as u32 - 1))
    }

    pub(super) fn field(&mut self, base: Value, index: u32, ty: TypeId) -> Value {
        match self.slots.place(base) {
            Some(_) => self.slots.add_place(Place::Field(base, index)),
            None => self.path(Op::Field(base, index), ty),
        }
    }

    pub(super) fn element(&mut self, base: Value, index: Value, ty: TypeId) -> Value {
        match self.slots.place(base) {
            Some(_) => self.slots.add_place(Place::Element(base, index)),
            None => self.path(Op::Element(base, index), ty),
        }
    }

    pub(super) fn load(&mut self, reference: Value, ty: TypeId) -> Value {
        match self.slots.place(reference) {
            Some(place) => self.read(place),
            None if is_immutable(&self.builder.module, &self.builder.draft.function, reference) => {
                self.load_immutable(reference, ty)
            }
            None => self.builder.load(reference),
        }
    }

    fn read(&mut self, place: Place) -> Value {
        match place {
            Place::Slot(slot) => self.slots.get(slot),
            Place::Field(base, index) => {
                let whole = self.read_whole(base);
                self.extract(whole, index)
            }
            Place::Element(base, index) => {
                let whole = self.read_whole(base);
                self.extract_dynamic(whole, index)
            }
        }
    }

    fn read_whole(&mut self, base: Value) -> Value {
        self.read(self.slots.place(base).expect("a place is a part of a place"))
    }

    pub(super) fn store(&mut self, reference: Value, value: Value) {
        match self.slots.place(reference) {
            Some(Place::Slot(slot)) => self.slots.set(slot, value),
            Some(Place::Field(base, index)) => {
                let whole = self.read_whole(base);
                let whole = self.insert(whole, index, value);
                self.store(base, whole);
            }
            Some(Place::Element(base, index)) => {
                let whole = self.read_whole(base);
                let whole = self.insert_dynamic(whole, index, value);
                self.store(base, whole);
            }
            None if self.builder.is_undefined(value) => {}
            None => self.builder.store(reference, value),
        }
    }
}
