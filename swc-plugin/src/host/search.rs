//! Finds a word in CBOR. The memchr crate needs SIMD to be fast, which hosts cannot run. Most of
//! the bytes are numbers and in no word, so it is enough to look at one in every few.

pub struct Needle<'a> {
    bytes: &'a [u8],
    holds: [bool; 256],
}

impl<'a> Needle<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let mut holds = [false; 256];
        bytes
            .iter()
            .for_each(|&byte| holds[usize::from(byte)] = true);
        Self { bytes, holds }
    }

    pub fn is_in(&self, haystack: &[u8]) -> bool {
        let Some(last) = self.bytes.len().checked_sub(1) else {
            return true;
        };
        // Any match covers one of these positions.
        let mut at = last;
        while let Some(&byte) = haystack.get(at) {
            if self.holds[usize::from(byte)] && self.is_over(haystack, at) {
                return true;
            }
            at += self.bytes.len();
        }
        false
    }

    fn is_over(&self, haystack: &[u8], at: usize) -> bool {
        self.bytes.iter().enumerate().any(|(offset, &byte)| {
            byte == haystack[at]
                && haystack[at - offset] == self.bytes[0]
                && haystack[at - offset..].starts_with(self.bytes)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::Needle;

    #[test]
    fn agrees_with_a_plain_search() {
        let word = |bits: usize, length: usize| {
            (0..length)
                .map(|at| (bits >> at & 1) as u8)
                .collect::<Vec<_>>()
        };
        let words = |most: usize| {
            (0..=most).flat_map(move |length| (0..1 << length).map(move |bits| word(bits, length)))
        };
        for needle in words(4) {
            for haystack in words(9) {
                let expected = (0..=haystack.len()).any(|at| haystack[at..].starts_with(&needle));
                assert_eq!(
                    Needle::new(&needle).is_in(&haystack),
                    expected,
                    "{needle:?} in {haystack:?}"
                );
            }
        }
    }
}
