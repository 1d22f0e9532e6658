//! Finds a word in CBOR. The memchr crate needs SIMD to be fast, which hosts cannot run. This does
//! what it does, eight places at a time in a number: it looks for the word's first and last bytes.

type Eight = [u8; 8];

const ONES: u64 = u64::from_ne_bytes([1; 8]);

/// The next index at which a place has both bytes. On its own, the loop keeps all in registers.
#[inline(never)]
fn candidate(starts: &[Eight], ends: &[Eight], mut index: usize, [first, last]: [u8; 2]) -> usize {
    let (firsts, lasts) = (ONES * u64::from(first), ONES * u64::from(last));
    let (starts, number) = (&starts[..ends.len()], u64::from_ne_bytes);
    while index < ends.len() {
        let differences = (number(starts[index]) ^ firsts) | (number(ends[index]) ^ lasts);
        let has_zero_byte = differences.wrapping_sub(ONES) & !differences & (ONES << 7) != 0;
        if has_zero_byte {
            break;
        }
        index += 1;
    }
    index
}

#[inline(never)]
pub fn holds(haystack: &[u8], word: &[u8]) -> bool {
    let (Some(&first), Some(&last)) = (word.first(), word.last()) else {
        return true;
    };
    let ends = haystack.get(word.len() - 1..).unwrap_or_default();
    let (starts, whole) = (haystack.as_chunks().0, ends.as_chunks().0);
    let mut index = 0;
    while index <= whole.len() {
        index = candidate(starts, whole, index, [first, last]);
        let mut places = index * 8..ends.len().min(index * 8 + 8);
        if places.any(|at| haystack[at] == first && haystack[at..].starts_with(word)) {
            return true;
        }
        index += 1;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::holds;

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
            for haystack in words(13) {
                let expected = (0..=haystack.len()).any(|at| haystack[at..].starts_with(&needle));
                assert_eq!(
                    holds(&haystack, &needle),
                    expected,
                    "{needle:?} in {haystack:?}"
                );
            }
        }
    }

    #[test]
    fn finds_a_word_at_any_place_behind_near_misses() {
        for length in 0..40 {
            let misses: Vec<u8> = b"woad".iter().copied().cycle().take(length).collect();
            assert!(!holds(&misses, b"word"));
            for at in 0..=length {
                let haystack = [&misses[..at], b"word", &misses[at..]].concat();
                assert!(holds(&haystack, b"word"), "{at} of {length}");
            }
        }
    }
}
