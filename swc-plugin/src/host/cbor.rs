//! As much of CBOR as hosts write: no maps, no negative numbers and no open lengths.

pub const NUMBER: u8 = 0;
pub const BYTES: u8 = 2;
pub const TEXT: u8 = 3;
pub const ARRAY: u8 = 4;
pub const TAG: u8 = 6;

// Values, or their starts, that are one fixed byte.
pub const FALSE: u8 = 0xf4;
pub const TRUE: u8 = 0xf5;
pub const FLOAT: u8 = 0xfb;
const PAIR: u8 = ARRAY << 5 | 2;
const SHORT: u8 = NUMBER << 5 | 25;

/// For each first byte: how long the head and any string are, and how many values follow as its
/// parts. The length is 0 where the first byte does not say.
static STEPS: [(u8, u8); 256] = {
    let mut steps = [(0, 0); 256];
    let mut first = 0;
    while first < 256 {
        steps[first] = match (first as u8 >> 5, first as u8 & 31) {
            (NUMBER, 0..24) => (1, 0),
            (NUMBER, size @ 24..27) => (1 + (1 << (size - 24)), 0),
            (BYTES | TEXT, length @ 0..24) => (1 + length, 0),
            (ARRAY, length @ 0..24) => (1, length),
            (TAG, 0..24) => (1, 1),
            (TAG, 24) => (2, 1),
            _ => match first as u8 {
                FALSE | TRUE => (1, 0),
                FLOAT => (9, 0),
                _ => (0, 0),
            },
        };
        first += 1;
    }
    steps
};

/// The bytes that are still to be read. Each method gives nothing if they are not what it reads.
#[derive(Clone, Copy)]
pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn take(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }

    pub fn byte(&mut self) -> Option<u8> {
        self.0.split_off_first().copied()
    }

    /// The number that starts a value of this type: itself, a length or a tag.
    pub fn head(&mut self, of: u8) -> Option<u32> {
        let first = self.byte().filter(|first| first >> 5 == of)?;
        match first & 31 {
            small @ 0..24 => Some(small.into()),
            size @ 24..27 => {
                let digits = self.take(1 << (size - 24))?.iter();
                Some(digits.fold(0, |sum, &digit| sum << 8 | u32::from(digit)))
            }
            _ => None,
        }
    }

    /// A string, as `TEXT` or as `BYTES`.
    pub fn string(&mut self, of: u8) -> Option<&'a [u8]> {
        let length = self.head(of)?;
        self.take(length as usize)
    }

    pub fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.string(TEXT)?).ok()
    }

    /// The bytes of one whole value, however deep. Most of a file goes through here and no further.
    pub fn value(&mut self) -> Option<&'a [u8]> {
        let (mut at, mut left) = (0, 1_u64);
        while left > 0 {
            // A third of the bytes are spans, most of them with two bytes for each end.
            if let Some(&[PAIR, SHORT, _, _, SHORT]) = self.0.get(at..at + 5) {
                (at, left) = (at + 7, left - 1);
                continue;
            }
            let first = *self.0.get(at)?;
            let (length, parts) = STEPS[usize::from(first)];
            (at, left) = (at + usize::from(length), left + u64::from(parts) - 1);
            if length == 0 {
                let mut rest = Input(&self.0[at..]);
                match first >> 5 {
                    ARRAY => left += u64::from(rest.head(ARRAY)?),
                    of @ (BYTES | TEXT) => _ = rest.string(of)?,
                    _ => return None,
                }
                at = self.0.len() - rest.0.len();
            }
        }
        self.take(at)
    }
}

#[derive(Default)]
pub struct Output(pub Vec<u8>);

impl Output {
    pub fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend_from_slice(bytes);
        self
    }

    pub fn byte(&mut self, byte: u8) -> &mut Self {
        self.0.push(byte);
        self
    }

    pub fn head(&mut self, of: u8, number: u32) -> &mut Self {
        let ([a, b, c, d], of) = (number.to_be_bytes(), of << 5);
        match number {
            0..24 => self.byte(of | d),
            24..0x100 => self.byte(of | 24).byte(d),
            0x100..0x1_0000 => self.byte(of | 25).byte(c).byte(d),
            _ => self.raw(&[of | 26, a, b, c, d]),
        }
    }

    pub fn string(&mut self, of: u8, bytes: &[u8]) -> &mut Self {
        self.head(of, bytes.len() as u32).raw(bytes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn heads_survive_a_round_trip() {
        for number in [0, 23, 24, 255, 256, 65_535, 65_536, u32::MAX] {
            let mut output = Output::default();
            let mut input = Input(&output.head(ARRAY, number).0);
            assert_eq!(input.head(ARRAY), Some(number));
            assert!(input.0.is_empty());
        }
    }

    #[test]
    fn takes_one_value_and_rejects_a_cut_one() {
        // [tag 1 ("ab"), 1000], and then another value.
        let bytes = [0x82, 0xc1, 0x62, b'a', b'b', 0x19, 3, 232, 0];
        assert_eq!(Input(&bytes).value(), Some(&bytes[..8]));
        for end in 0..8 {
            assert_eq!(Input(&bytes[..end]).value(), None);
        }
    }
}
