//! The secrets of each case.

/// A source of secret bytes. Case 0 is random, case 1 is zeros and case 3 is ones. The others mix
/// the words that make carries run, and have more of them as the case number grows.
pub struct Values {
    case: u32,
    state: u64,
}

impl Values {
    pub fn new(case: u32) -> Self {
        let state = case.into();
        Self { case, state }
    }

    /// The top half of Knuth's MMIX generator.
    fn random(&mut self) -> u32 {
        let product = self.state.wrapping_mul(6364136223846793005);
        self.state = product.wrapping_add(1442695040888963407);
        (self.state >> 32) as u32
    }

    fn word(&mut self, previous: u32) -> u32 {
        let case = self.case;
        match case {
            0 => self.random(),
            1 => 0,
            3 => !0,
            _ if self.random() % case > 3 => previous,
            _ => [0, 0, !0, !0, 1, !1, 1 << 31, self.random()][self.random() as usize % 8],
        }
    }

    #[inline(never)]
    pub fn fill(&mut self, bytes: &mut [u8]) {
        let mut word = 0u32.wrapping_sub(self.case & 1);
        for chunk in bytes.chunks_mut(4) {
            word = self.word(word);
            chunk.copy_from_slice(&word.to_le_bytes()[..chunk.len()]);
        }
    }

    pub fn bytes<const LEN: usize>(&mut self) -> [u8; LEN] {
        let mut bytes = [0; LEN];
        self.fill(&mut bytes);
        bytes
    }

    pub fn integer(&mut self) -> u64 {
        u64::from_le_bytes(self.bytes())
    }
}
