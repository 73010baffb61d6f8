/// What a table's roster does not say of earlier rows, and that tells which row is which. Names are folded.
#[derive(Default)]
struct History {
    /// Those that have had each name and lost it, the latest last.
    past_holders: HashMap<String, Vec<u32>>,
    /// The last name of each row that is removed.
    removed_names: HashMap<u32, String>,
    removed_by_stable_id: HashMap<u32, u32>,
}

/// The identities that the rows of a new roster have taken so far.
struct Matching {
    by_position: Vec<Option<u32>>,
    is_taken: Vec<bool>,
}

impl Matching {
    /// Gives the row the first candidate that is free, unless it has an identity.
    fn offer<I: IntoIterator<Item = u32>>(&mut self, position: usize, candidates: impl FnOnce() -> I) {
        if self.by_position[position].is_some() {
            return;
        }
        if let Some(identity) = candidates().into_iter().find(|identity| !self.is_taken[*identity as usize]) {
            self.is_taken[identity as usize] = true;
            self.by_position[position] = Some(identity);
        }
    }
}

impl History {
    /// Gives each row of `new` the identity of the known row that it is, or else one of its own.
    fn identify(&mut self, new: &mut Roster, old: Option<&Roster>) {
        let count = new.names.starts.len() - 1;
        let matches = old.map_or_else(|| vec![None; count], |old| self.find_matches(new, old, count));
        let removed = |known: &Known| Known { position: REMOVED, ..*known };
        new.known = old.map_or_else(Vec::new, |old| old.known.iter().map(removed).collect());
        new.known.reserve_exact(matches.iter().filter(|found| found.is_none()).count());
        new.identities.reserve_exact(count);
        for (position, found) in matches.into_iter().enumerate() {
            let known = Known { position: position as u32, stable_id: new.stable_ids.get(position).copied().unwrap_or(0) };
            new.identities.push(found.unwrap_or(new.known.len() as u32));
            match found {
                Some(identity) => new.known[identity as usize] = known,
                None => new.known.push(known),
            }
        }
        if let Some(old) = old {
            self.remember(new, old);
        }
    }

    /// Every row has its turn at one kind of evidence before any has its turn at a weaker.
    fn find_matches(&self, new: &Roster, old: &Roster, count: usize) -> Vec<Option<u32>> {
        let mut matching = Matching { by_position: vec![None; count], is_taken: vec![false; old.known.len()] };
        for (position, id) in new.stable_ids.iter().enumerate() {
            matching.offer(position, || old.with_stable_id(*id).or_else(|| self.removed_by_stable_id.get(id).copied()));
        }
        // Another id is another row, whatever its name.
        if !new.stable_ids.is_empty() {
            return matching.by_position;
        }
        let mut former_names: Vec<(usize, &str)> = new.former_names.iter().map(|(name, at)| (*at, name.as_str())).collect();
        former_names.sort();
        let names = (0..count).map(|position| (position, new.names.at(position)));
        let mut expected = 0;
        for (position, name) in names.clone().chain(former_names) {
            matching.offer(position, || old.names.find_next(name, &mut expected).map(|found| old.identities[found]));
            if !self.removed_names.is_empty() {
                matching.offer(position, || self.removed_as(old.names.folded(name)));
            }
        }
        if !self.past_holders.is_empty() {
            for (position, name) in names {
                matching.offer(position, || self.holders_of(&old.names.folded(name)).iter().rev().copied());
            }
        }
        matching.by_position
    }

    fn holders_of(&self, name: &str) -> &[u32] {
        self.past_holders.get(name).map_or(&[], Vec::as_slice)
    }

    /// The removed rows whose last name it is, the latest first.
    fn removed_as<'a>(&'a self, name: Cow<'a, str>) -> impl Iterator<Item = u32> + 'a {
        let holders = self.holders_of(&name).iter().rev().copied();
        holders.filter(move |identity| self.removed_names.get(identity).is_some_and(|last| *last == name))
    }

    fn remember(&mut self, new: &Roster, old: &Roster) {
        let is_removed = |identity: u32| new.known[identity as usize].position == REMOVED;
        self.removed_names.retain(|identity, _| is_removed(*identity));
        self.removed_by_stable_id.retain(|_, identity| is_removed(*identity));
        for (position, &identity) in old.identities.iter().enumerate() {
            let name = old.names.at(position);
            if !is_removed(identity) && new.names.at(new.position(identity)) == name {
                continue;
            }
            let name = old.names.folded(name).into_owned();
            if is_removed(identity) {
                self.removed_names.insert(identity, name.clone());
                self.removed_by_stable_id.extend(old.stable_ids.get(position).map(|id| (*id, identity)));
            }
            let holders = self.past_holders.entry(name).or_default();
            holders.retain(|holder| *holder != identity);
            holders.push(identity);
        }
    }
}
