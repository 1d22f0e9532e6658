//! Finds a word in CBOR, by Horspool's method. The memchr crate needs SIMD to be fast, which hosts
//! cannot run. Most of the bytes are numbers and in no word, so most steps are a word long.

pub struct Needle<'a> {
    bytes: &'a [u8],
    /// How far the word can move on when a byte stands under its last one.
    steps: [u8; 256],
}

impl<'a> Needle<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        let step = |length: usize| u8::try_from(length).unwrap_or(u8::MAX);
        let mut steps = [step(bytes.len()); 256];
        for next in 1..bytes.len() {
            steps[usize::from(bytes[next - 1])] = step(bytes.len() - next);
        }
        Self { bytes, steps }
    }

    pub fn is_in(&self, haystack: &[u8]) -> bool {
        let [.., end] = *self.bytes else {
            return true;
        };
        let last = self.bytes.len() - 1;
        let (start, mut at) = (self.bytes[0], last);
        while at < haystack.len() {
            let byte = haystack[at];
            if byte == end
                && haystack[at - last] == start
                && haystack[at - last..=at] == *self.bytes
            {
                return true;
            }
            at += usize::from(self.steps[usize::from(byte)]);
        }
        false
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
