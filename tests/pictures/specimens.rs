//! Terms whose pictures are hard to get right.

pub const RIGHT_HEAVY: &str = r"\f g x. f (g (f (g (f x))))";
pub const NESTED_CASES: &str = "r : a + b, s : c + d, t : e + g, f : a -> c -> e -> bot, y : bot, h : g -> bot |- \
    case r of inl u. (case s of inl v. (case t of inl w. f u v w | inr w. h w) | inr v. y) | inr u. y";
pub const FAILED: &str = r"\f x. <f (shift k. k x x)> : (a -> bot) -> a -> bot";
pub const ODD_NAMES: &str = r"\x_1 x₁'₂ αΩ é 中文 _y ж²'' script. <x_1 x₁'₂ αΩ é 中文 _y ж²''>";
/// The error quotes a subterm with its comment, which may hold anything.
pub const ODD_COMMENT: &str = "x : a |- inl --</script><img src=x>$&%#{^~\"\\\n  x : a";

pub fn resets(count: usize) -> String {
    format!(r"\x. {}x{}", "<".repeat(count), ">".repeat(count))
}
