//! Joins items into groups of a bounded size.

pub struct Groups {
    parents: Vec<usize>,
    sizes: Vec<usize>,
}

impl Groups {
    pub fn new(count: usize) -> Self {
        Self { parents: (0..count).collect(), sizes: vec![1; count] }
    }

    fn root(&mut self, mut item: usize) -> usize {
        while self.parents[item] != item {
            self.parents[item] = self.parents[self.parents[item]];
            item = self.parents[item];
        }
        item
    }

    /// Joins the groups of these items, unless that makes one with more than `largest` members.
    pub fn join(&mut self, items: impl Iterator<Item = usize>, largest: usize) -> bool {
        let mut roots: smallvec::SmallVec<[usize; 8]> = items.map(|item| self.root(item)).collect();
        roots.sort_unstable();
        roots.dedup();
        let size = roots.iter().map(|&root| self.sizes[root]).sum();
        if let Some(&first) = roots.first().filter(|_| size <= largest) {
            roots.iter().for_each(|&root| self.parents[root] = first);
            self.sizes[first] = size;
        }
        size <= largest
    }

    /// Whether all items are in one group.
    pub fn is_whole(&mut self) -> bool {
        let root = self.root(0);
        self.sizes[root] == self.parents.len()
    }

    /// These items, group by group, in their order.
    pub fn lists(mut self, items: impl IntoIterator<Item = usize>) -> Vec<Vec<usize>> {
        let (mut lists, mut numbers) = (Vec::<Vec<usize>>::new(), vec![None; self.parents.len()]);
        for item in items {
            let number = *numbers[self.root(item)].get_or_insert(lists.len());
            lists.resize_with(lists.len().max(number + 1), Vec::new);
            lists[number].push(item);
        }
        lists
    }
}
