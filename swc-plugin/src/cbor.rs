//! Just enough CBOR to find where a value ends without decoding it.

pub const BYTES: u8 = 2;
pub const TEXT: u8 = 3;
pub const ARRAY: u8 = 4;
pub const MAP: u8 = 5;
pub const TAG: u8 = 6;

/// Reads the type and the number that start a value, and moves past them.
#[inline(always)]
pub fn read_head(bytes: &[u8], at: &mut usize) -> Option<(u8, u64)> {
    let first = *bytes.get(*at)?;
    *at += 1;
    let number = match first & 31 {
        small @ 0..24 => small.into(),
        size @ 24..28 => {
            let digits = bytes.get(*at..*at + (1 << (size - 24)))?;
            *at += digits.len();
            digits
                .iter()
                .fold(0, |sum, &digit| sum << 8 | u64::from(digit))
        }
        _ => return None,
    };
    Some((first >> 5, number))
}

pub fn write_head(out: &mut Vec<u8>, kind: u8, number: usize) {
    let digits = (number as u32).to_be_bytes();
    let (size, digits) = match number {
        0..24 => (number as u8, &digits[4..]),
        24..0x100 => (24, &digits[3..]),
        0x100..0x1_0000 => (25, &digits[2..]),
        _ => (26, &digits[..]),
    };
    out.push(kind << 5 | size);
    out.extend(digits);
}

/// How a string is written, as `TEXT` or as `BYTES`.
pub fn encode_string(kind: u8, text: &str) -> Vec<u8> {
    let mut out = Vec::new();
    write_head(&mut out, kind, text.len());
    out.extend(text.as_bytes());
    out
}

/// Reads a head, and returns how many values it is followed by.
#[inline(always)]
fn step(bytes: &[u8], at: &mut usize) -> Option<u64> {
    Some(match read_head(bytes, at)? {
        (ARRAY, length) => length,
        (MAP, length) => length.checked_mul(2)?,
        (TAG, _) => 1,
        (BYTES | TEXT, length) => {
            *at = at.checked_add(usize::try_from(length).ok()?)?;
            0
        }
        _ => 0,
    })
}

/// Where the value that starts at `at` ends.
pub fn skip(bytes: &[u8], mut at: usize) -> Option<usize> {
    let mut left: u64 = 1;
    while left > 0 {
        left = (left - 1).checked_add(step(bytes, &mut at)?)?;
    }
    (at <= bytes.len()).then_some(at)
}

/// Whether a well-formed value has more than `limit` levels of arrays and tags.
pub fn is_deeper_than(bytes: &[u8], limit: usize) -> bool {
    // Each level takes a byte at least.
    if bytes.len() <= limit {
        return false;
    }
    let (mut at, mut left, mut outer) = (0, 1, Vec::new());
    while let Some(children) = step(bytes, &mut at) {
        left -= 1;
        if children > 0 {
            outer.push(std::mem::replace(&mut left, children));
        }
        if outer.len() > limit {
            return true;
        }
        while left == 0 {
            let Some(rest) = outer.pop() else {
                return false;
            };
            left = rest;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heads_survive_a_round_trip() {
        for number in [0, 23, 24, 255, 256, 65_535, 65_536] {
            let (mut out, mut at) = (Vec::new(), 0);
            write_head(&mut out, ARRAY, number);
            assert_eq!(read_head(&out, &mut at), Some((ARRAY, number as u64)));
            assert_eq!(at, out.len());
        }
    }

    #[test]
    fn skips_one_value_and_rejects_a_cut_one() {
        // [tag 1 ("ab"), 1000], and then another value.
        let bytes = [0x82, 0xc1, 0x62, b'a', b'b', 0x19, 3, 232, 0];
        assert_eq!(skip(&bytes, 0), Some(8));
        for end in 0..8 {
            assert_eq!(skip(&bytes[..end], 0), None);
        }
    }

    #[test]
    fn measures_depth_and_not_length() {
        assert!(is_deeper_than(&[0x81, 0x81, 0xc1, 0], 2));
        assert!(!is_deeper_than(&[0x83, 0x81, 0, 0x81, 0, 0x81, 0], 2));
    }
}
