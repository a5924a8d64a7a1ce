//! The names that Haskell's Prelude brings into scope.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::haskell::tree::{Space, Symbol};

const TYPES: &str = "\
    Applicative Bool Bounded Char Double Either Enum Eq FilePath Float Floating Foldable \
    Fractional Functor IO IOError Int Integer Integral Maybe Monad MonadFail Monoid Num Ord \
    Ordering Rational Read ReadS Real RealFloat RealFrac Semigroup Show ShowS String Traversable \
    Word";

/// The values in the Prelude of GHC 9.0, with `foldl'` and `liftA2`, which later versions add.
const VALUES: &str = "\
    !! EQ False GT Just LT Left Nothing Right True abs acos acosh all and any appendFile asTypeOf \
    asin asinh atan atan2 atanh break ceiling compare concat concatMap const cos cosh curry \
    cycle decodeFloat div divMod drop dropWhile either elem encodeFloat enumFrom enumFromThen \
    enumFromThenTo enumFromTo error errorWithoutStackTrace even exp exponent fail filter flip \
    floatDigits floatRadix floatRange floor fmap foldMap foldl foldl' foldl1 foldr foldr1 \
    fromEnum fromInteger fromIntegral fromRational fst gcd getChar getContents getLine head id \
    init interact ioError isDenormalized isIEEE isInfinite isNaN isNegativeZero iterate last lcm \
    length lex liftA2 lines log logBase lookup map mapM mapM_ mappend max maxBound maximum maybe \
    mconcat mempty min minBound minimum mod negate not notElem null odd or otherwise pi pred \
    print product properFraction pure putChar putStr putStrLn quot quotRem read readFile readIO \
    readList readLn readParen reads readsPrec realToFrac recip rem repeat replicate return \
    reverse round scaleFloat scanl scanl1 scanr scanr1 seq sequence sequenceA sequence_ show \
    showChar showList showParen showString shows showsPrec significand signum sin sinh snd span \
    splitAt sqrt subtract succ sum tail take takeWhile tan tanh toEnum toInteger toRational \
    traverse truncate uncurry undefined unlines until unwords unzip unzip3 userError words \
    writeFile zip zip3 zipWith zipWith3";

static SYMBOLS: LazyLock<FxHashSet<Symbol>> = LazyLock::new(|| {
    let types = TYPES.split(' ').map(|name| Symbol::new(name, Space::Type));
    let values = VALUES
        .split(' ')
        .map(|name| Symbol::new(name, Space::Value));
    types.chain(values).collect()
});

pub fn has(symbol: &Symbol) -> bool {
    SYMBOLS.contains(symbol)
}
