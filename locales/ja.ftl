### utilc のエラー・警告・注記の日本語です。言語モデルが書いたもので、人による校閲は経ていません。
###
### 直し方: `=` の右側の文は自由に書き換えられます。左側の名前は変えないでください。
### 同じ名前の英語が en.ftl にあります。字下げした `.name = ...` は、すぐ上の項目のラベルやヒントです。
### `{ $name }` にはコンパイラーが値を入れます。位置は動かせますが、消さないでください。
### 波括弧そのものは `{"{"}` と書きます。書式は Fluent (https://projectfluent.org) です。
### 直したら `cargo test messages` で確かめ、utilc をビルドし直してください。
###
### 用語は講義ノートに合わせています: 接続 (continuation)、構成子 (constructor)、組 (tuple)、
### 参照 (reference)、非決定性 (nondeterminism)、単一化 (unification)、副作用 (effect)。

# 起動のたびに使う項目は、最初の見出しより上に置きます。
memory-exhausted = メモリーが足りません
    .help = 際限なく大きくなるデータがないか確かめてください。ソース自体が巨大なら、小さくしてください
level-error = エラー
level-warning = 警告
level-note = 注記
level-help = ヒント


## 共通

code = `{ $code }`
list-comma = { $before }、{ $last }
list-or = { $before } または { $last }
list-and = { $before } と { $last }
did-you-mean = もしかして `{ $meant }` ですか？
too-many-faults = 最初の { $limit } 件だけを表示しています


## 字句とリテラル。$number は U+3001 のようなコードポイントです。

reserved-name = `_` で始まる名前はコンパイラー用に予約されています
    .help = `_` を取り除いてください。使わない引数なら `_` とだけ書きます
capital-letter = 名前を大文字で始めることはできません
unclosed-string = この文字列は閉じられていません
    .help = 同じ行の中で `"` で閉じてください。改行は `\n` と書きます
unclosed-character = この文字リテラルは閉じられていません
    .help = 文字は `'a'` のように書きます
unclosed-comment = このコメントは閉じられていません
    .help = `{"-}"}` で閉じてください。コメントは入れ子になるので、`{"{-"}` ごとに 1 つ必要です
backtick = バッククォートの直後には、名前ともう 1 つのバッククォートが必要です
    .help = x `elem` xs のように、バッククォートの間に空白を入れずに書いてください
nul-byte = このファイルには NUL バイトが含まれています
    .help = テキストファイルではないか、`--encoding utf-16le` の指定が必要です
stray-character = 文字 `{ $character }` ({ $number }) は Util では使えません
unprintable-character = この文字 ({ $number }) は Util では使えません
bad-escape = `{ $escape }` というエスケープはありません
    .help = エスケープは Haskell と同じで、`\n`、`\"`、`\955` (`\1114111` まで) などです。バックスラッシュは `\\` と書きます
not-one-character = 文字リテラルに書けるのはちょうど 1 文字です
    .help = 文字列は二重引用符で囲みます

# $sort には `sort-` で始まる項目が入ります。
look-alike = `{ $character }` ({ $number }) は{ $sort }で、`{ $ascii }` に似ていますが別の文字です
    .help = 代わりに半角の `{ $ascii }` を入力してください
full-width-word = `{ $word }` には全角文字が含まれていて、`{ $ascii }` に似ていますが別の語です
    .help = 日本語入力をオフにして、`{ $ascii }` と入力してください
hint-whole-line = この行にはほかにも全角文字があります。その部分を半角にすると `{ $ascii }` です
sort-full-width = 全角文字
sort-full-width-quote = 全角の引用符
sort-curly-quote = 向きのある引用符
sort-minus = マイナス記号
sort-dash = ダッシュ
sort-times = 乗算記号
sort-division = 除算記号
sort-arrow = 矢印記号
sort-mathematical = 数学記号


## 構文

# $wanted には、記号と `wanted-` で始まる項目の並びが入ります。
unexpected-word = { $wanted }が必要なところに `{ $found }` があります
unexpected-end = { $wanted }が必要です
wanted-name = 名前
wanted-pattern = パターン
wanted-expression = 式
wanted-expression-after = `{ $word }` に続く式
wanted-operator = 演算子
wanted-end = 式の終わり
wanted-more = 続き
opened-here = この `{ $word }` に対応するものです

unopened = この `{ $closer }` に対応する { $opener } がありません
missing-in = この `{ $keyword }` には `in` がありません
missing-separator = `{ $word }` の前に `;` が必要です
    .statement = ここから新しい文が始まります
    .gap = ここに `;` を入れてください
bare-argument = `{ $word }` で始まる引数には括弧が必要です
    .help = `({ $word } ...)` と書いてください
chained-comparison = 比較を続けて書くことはできません
    .here = これが 2 つ目の比較です
    .help = `a < b && b < c` のように `&&` でつないでください
bare-ref = `ref` は引数をちょうど 1 つ取り、それ自体は値ではありません
    .help = `ref 0`、`ref (n + 1)`、`f (ref 0)` のように書きます。トップレベルでは `ref total = 0` で宣言します
local-reference = 参照を宣言できるのは、ファイルのトップレベルだけです
    .help = ここでは `val { $name } = ref 0 in ...` と書いて、新しい参照を作ってください
loose-section = このセクションのオペランドには、別に括弧が必要です
    .help = `(* (2 + 1))` や `((2 + 1) *)` と書いてください。2 段階の計算なら、`\x -> x * 2 + 1` のようなラムダ式にします
long-tuple = 組の要素は { $limit } 個までです
    .help = `data` で型を宣言するか、リストを使ってください
float-pattern = 小数はパターンにできません
    .help = 値に名前を付けて、`if` で比較してください
bad-data = 型の宣言の書き方が違います
    .form = `data Tree a = Leaf | Node (Tree a) a (Tree a)` のように書きます。型と構成子は大文字で始めます
    .fields = フィールドに名前は付けません。2 語以上の型は括弧で囲みます
bad-monad = モナドの宣言の書き方が違います
    .form = `monad Writer a = (a, [String]) begin ... end` のように、大文字で始まる名前、型変数 1 つ、計算の型の順に書きます
    .block = `begin` と `end` の間に、`return a = (a, [])` や `bind m k = ...` などの定義を並べます
bind-operator = Util に `>>=` はありません
    .help = 名前は `bind` です。`m >>= k` は `bind m k` と書いてください
signature-in-monad = モナドの中の定義には型シグネチャを書きません
    .help = 省いてください。型は推論され、宣言の先頭に書いた型と照合されます
misaligned-alternative = この分岐は、最初の分岐と桁がそろっていません
    .first = 最初の分岐はこの桁から始まっています
    .help = どの分岐も同じ桁から始めるか、前に `|` を付けてください
alternative-after-semicolon = この選択肢の前で、`;` が `case` を終わらせています
    .help = 選択肢の間に `;` は書きません
taken-keyword = このプログラムは `{ $word }` を名前としても使っているため、ここではキーワードになりません
    .binder = ここで名前になっています
    .help = その名前を変えれば、`{ $word }` はキーワードに戻ります
stray-equals = `=` は名前の定義にだけ使います
    .help = 比較するには `==` と書いてください
nesting-too-deep = 入れ子の深さが { $limit } を超えています
    .here = ここで上限に達しました
    .help = 内側の部分に `val` で名前を付けるか、別の定義に分けてください
second-main = メインの式はプログラムに 1 つしか書けません
    .main = これがメインの式です
    .help = 両方を実行するには `begin ...; ... end` と書いてください
definition-after-main = メインの式の後に定義は書けません
    .main = これがメインの式です
    .help = 定義を上に移してください。前の行の続きなら、字下げしてください
indented-main = これはメインの式で、上の定義の一部ではありません
    .here = この前の `;` で定義が終わっています
    .help = 本体に複数の文を書くときは `begin ... end` で囲みます
malformed-pragma = これはプラグマではなく、コメントとして読まれます
    .help = プラグマは `{"{-#"} { $example } {"#-}"}` と書きます


## ほかの言語にあるもの

no-import = Util に `{ $keyword }` はありません
    .help = プログラムは 1 つのファイルで、組み込み関数はいつでも使えます。この行は削除してください
slash-comment = `//` はコメントの始まりではありません
no-comprehension = Util にリストの内包表記はありません
    .help = `map` と `filter` を使ってください: `map (\x -> x * 2) (filter even xs)`
not-a-definition = 定義をこの形で始めることはできません
    .here = 定義では、名前の後に引数ごとのパターンを並べます
    .help = パターンに使えるのは名前、`_`、リテラル、構成子です。値を分解するには `val (a, b) = ... in` と書いてください
handler-pattern = ハンドラーに書けるのは名前だけで、ほかのパターンは使えません
    .help = `try ... catch message -> ...` と書いてください。メッセージは `String` です
no-where = Util に `where` はありません
no-arrow = Util に `<-` はありません
    .val = 文の結果に名前を付けるには、`val { $name } = ... in` と書いてください
    .set = 参照を書き換えるには、`set { $name } (...)` と書いてください
no-type-synonym = Util に型の別名はありません
    .help = フィールドに型をそのまま書くか、`data Name = Name String` のように新しい型で包んでください
counting-for = `for` はリストの要素を順にたどるもので、自分では数を数えません
    .help = `for i in [1 .. 10] do ...` と書いてください
assignment-to-reference = `=` は代入ではありません
    .help = 参照は `set { $name } (...)` で書き換え、`get { $name }` で読み出します
assignment-to-name = `=` は代入ではありません
    .val = 値に名前を付けるには `val { $name } = ... in` と書いてください
    .ref = 値を変えたいときは、トップレベルに `ref { $name } = 0` を置いて `set { $name } (...)` と書いてください


## 構文エラーのヒント

hint-capitalised-keyword = キーワードなら `{ $keyword }` と書きます。名前なら別の語にしてください
hint-capitalised-name = `{ $name }` と書いてください。大文字で始めるのは型と構成子だけです
hint-alternatives = 分岐は `パターン -> ...` の形です。間に `|` を入れるか、同じ桁から始めてください
hint-keyword-as-name = `{ $keyword }` はキーワードなので、名前にはできません
hint-underscore-as-value = `_` は使わない引数を表します。使うなら名前を付けてください
hint-braces = ブロックは `begin ... end` と書きます
hint-negation = 否定は `not` と書きます
hint-ampersand = 「かつ」は `&&` と書きます
hint-bar = 「または」は `||` と書きます。ガードの代わりには `if` を使ってください
hint-word-and = 条件をつなぐには `&&` と書いてください
hint-and-of-list = `and` と `or` はキーワードです。`Bool` のリストには `all id xs` や `any id xs` と書いてください
hint-word-or = 条件をつなぐには `||` と書いてください
hint-line-comment = コメントは `--` で始めます
hint-block-comment = コメントは `{"{- ... -}"}` と書きます
hint-slashes = `//` は割り算です。コメントは `--` で始めます
hint-where = 局所的な定義は先に書きます: `let ... in ...`
hint-as-pattern = パターンに `@` は使えません。全体に名前を付けてから、`case xs of x : _ -> ...` のように分解してください
hint-range = 範囲は `[1 .. 10]` のように両端を書きます。刻み幅は指定できないので、1 つおきなら `filter odd [1 .. 10]` と書きます
hint-open-range = 無限リストは作れないので、範囲には終わりが必要です。`zip [0 .. length xs - 1] xs` のように書いてください
hint-full-stop = プログラムの終わりにピリオドは要りません。小数は `1.0` のように書きます
hint-fraction = 小数は `0.5` のように、小数点の両側に数字を書きます
hint-invisible = 目に見えない文字です。削除してください
hint-inequality = 「等しくない」は `/=` と書きます
hint-increment = `++` はリストの連結です。1 増やすには `set xP (get xP + 1)` と書いてください
hint-bare-label = ラベルの後には文が必要です。何もしないなら `()` と書きます
hint-trailing-comma = 最後の要素の後の `,` を取り除いてください
hint-empty-branch = 何もしない式は `()` です
hint-several-statements = 複数の文は `begin ... end` で囲みます
hint-several-before-else = `;` で `if` が終わるので、`else` の前の複数の文は `begin ... end` で囲んでください
hint-several-names = `val` で定義できる名前は 1 つです。複数なら `let` を使います
hint-top-level-keyword = トップレベルの関数にキーワードは要りません: `name x = ...`
hint-local-definition = `;` を付けずに `{ $keyword } name = ... in` と書き、その名前を使う式を続けてください
hint-last-definition = `let` の最後の定義の後には `in` が必要です
hint-one-or-each = `or` ごとに `amb` が必要です: `amb a or amb b or c`
hint-block-form = `begin` には必ず対応する `end` が必要です
hint-else-branch = `;` で `if` が終わってしまうので、`else` の前には付けません
hint-in-form = 定義の後に `in` を書き、その定義を使う式を続けます
hint-whole-form = `{ $form }` の形で書いてください


## 名前とラベル

unknown-name = `{ $name }` は定義されていません
    .recursive = この名前が使えるのは `in` の後だけです
    .recursive-help = 自分自身を使えるのは、`let` で定義した関数だけです: `let f x = ... in`
    .out-of-reach = この名前の有効範囲はそこまで届きません
    .parameter = 引数が使えるのは、その関数の本体の中だけです
    .later-function = 互いを呼び出せるのは、`let` の中で続けて定義した関数だけです
    .local = `val` や `let` の名前が `;` の先でも使えるのは、文の先頭に書いたときだけです。ラベルや `end` の先では使えません
    .after-word = これは `{ $word }` という名前の関数の定義になります
    .after-word-help = 定義は名前から書き始めます: `name x = ...`
    .label = これはラベルです。`goto { $name }` でジャンプできます
    .top-level = これは `{ $monad }` のブロックの外にあります
    .move-in = モナドから使えるのは、そのモナド自身の定義とライブラリだけです。`{ $name }` をブロックの中に移してください
    .of-monad = `{ $monad }` がここで定義しています
    .not-in-stack = `{ $monad }` はこのプログラムの層に入っていません。`--monad` かプラグマに加えてください
    .method = これを使うのは変換だけです。値が `return` に、`;` と `val` が `bind` になります
habit-input = 入力は `readInt ()`、`readLine ()`、`readChar ()` で読み込みます
habit-output = 値は `write` か `print` で、文字列は `writeStr` か `writeLine` で出力します
habit-import = プログラムは 1 つのファイルで、組み込み関数はいつでも使えます
habit-return = Util に `return` はありません。最後の文の値がブロックの値になります
habit-otherwise = どんな値にもマッチするパターンは `_` です
habit-haskell = これは Haskell のもので、Util にはありません。`{ $instead }` と書いてください
habit-quotient = `a // b` か `a % b` と書いてください。`div` や `mod` と同じく小さい方へ丸めるので、負の数では結果が異なります
habit-elif = `else if` と書いてください

defined-twice = `{ $name }` が 2 回定義されています
    .again = 2 回目の定義です
    .first = 最初の定義です
    .function = どちらかの名前を変えてください。同じ関数の節なら続けて書き、パターンのない節は最後に置きます
    .value = `=` は代入ではありません。`ref { $name } = ...` と一度だけ宣言し、`set { $name } (...)` で書き換えてください
repeated-parameter = `{ $name }` という名前の引数が 2 つあります
    .again = 2 つ目です
    .first = 1 つ目です
    .help = どちらかの名前を変えてください。使わない引数は `_` と書けます
outside-loop = `{ $keyword }` が `while` や `for` の外にあります
    .help = ブロックや関数を途中で抜けるには、`goto` か `callcc` を使ってください
bare-reset = `reset` にはここで引数が必要です
    .help = `reset` は実行前の式に付ける印なので、関数として渡すことはできません。`reset (...)` と書いてください
unknown-label = `{ $name }` というラベルはここにはありません
    .help = `goto` でジャンプできるのは、同じブロックか外側のブロックにある `name:` です
label-twice = このブロックには `{ $name }` というラベルが 2 つあります
    .again = 2 つ目です
    .first = 1 つ目です
    .help = どちらかの名前を変えてください
cons-as-label = `{ $name }` はラベルとして読まれますが、そこへジャンプする `goto` がありません
    .here = 文の先頭に名前と `:` を書くと、ラベルになります
    .help = リストを作るには、括弧で囲んでください: `({ $name } : ...)`


## データとパターン

unknown-constructor = `{ $name }` という構成子はありません
    .help = 大文字で始まる語は構成子で、`data` で宣言します。ほかの名前は小文字で始めます
    .type = これは型です。値は、その型の構成子で作ります
not-a-declaration = これは関数の定義で、型の宣言にはなりません
    .help = `data Point = Point Integer Integer` のように、`data` で始めて型名の先頭を大文字にしてください
unknown-type = `{ $name }` という型はありません
    .help = 使える型は `Integer`、`Double`、`Bool`、`Char`、`String`、`Ref a` と、宣言した型です
bad-signature = 型シグネチャの書き方が違います
    .help = `largest :: (Ord a, Show a) => [a] -> String` のように、名前 1 つと型 1 つを書きます
monad-in-signature = 型シグネチャにモナドは書きません
    .help = `tick :: Integer -> ()` のように戻り値の型だけを書いてください。モナドは変換のときに付きます
local-signature = 型シグネチャを付けられるのは、トップレベルの定義だけです
    .help = 型は推論されるので省くか、定義をトップレベルに移してください
    .cons = リストの先頭に要素を加えるには `x : xs` と書きます
lone-signature = `{ $name }` には型シグネチャがありますが、定義がありません
    .help = トップレベルで `{ $name }` を定義するか、型シグネチャを削除してください
second-signature = `{ $name }` の型シグネチャが 2 つあります
    .first = こちらが 1 つ目です
bad-context = これは Util で使える制約ではありません
    .help = 制約は `Num a => a -> a` のように、`Num`、`Eq`、`Ord`、`Show` に型の中の変数を付けて書きます。小数には `Double` を使います
bad-with = `with` 節に書けるのは `xP` と `yP` だけです
    .help = `with xP :: Ref Integer` と書くか、この節を省いてください
unknown-type-variable = `{ $name }` は `{ $type }` の型引数ではありません
    .help = `data { $type } { $name } = ...` と書いてください。型のつもりなら、名前を大文字で始めます
type-arguments = 型 `{ $name }` の引数は { $takes } 個ですが、{ $given } 個渡されています
    .help = 引数のある型は、`Node (Tree a) a` のように括弧で囲みます
declared-twice = `{ $name }` が 2 回宣言されています
    .first = 最初の宣言です
    .help = どちらかの名前を変えてください
field-count = `{ $name }` のフィールドは { $has } 個ですが、このパターンには { $given } 個あります
    .declared = ここで宣言されています
    .help = フィールドごとにパターンを書いてください。要らないものは `_` にします
    .parentheses = フィールドごとにパターンを書き、全体を括弧で囲んでください: `({ $name } ...)`
repeated-in-pattern = パターンの中に `{ $name }` が 2 回現れています
    .first = 1 回目です
    .help = 別々の名前にして、`==` で比較してください
clause-length = `{ $name }` の引数の個数が、節によって違います
    .first = これが最初の節です
    .help = 2 語以上のパターンには、`{ $name } (x : xs)` のように括弧が必要です

# $example にはパターンが入ります。
missing-alternative = この `case` には `{ $example }` に対する分岐がありません
    .help = 分岐を足すか、最後に `_ -> ...` を書いてください。このままでは、その値が来るとプログラムが止まります
missing-clause = この関数には `{ $example }` に対する節がありません
    .help = { $interface ->
        [prompt] 同じ行に `;` で続けて、
       *[other] {""}
    }節を足してください。このままでは、そのように呼び出すとプログラムが止まります
refutable-pattern = このパターンは `{ $example }` にマッチしません
    .help = その値が来るとプログラムが止まります。`case` を使えば場合分けできます
unreachable-alternative = この分岐が選ばれることはありません
    .here = これにマッチする値は、すべて上の分岐にマッチします
unreachable-clause = この節が選ばれることはありません
    .here = これにマッチする値は、すべて上の節にマッチします
hint-unreachable = 上に移すか、削除してください。パターンの中の名前はどんな値にもマッチします
match-too-large = このパターンマッチは大きすぎて、場合分けの漏れを検査できません


## トップレベル

empty-program = プログラムが空です
empty-expression = 式が空です
hint-empty = `1 + 2` のような式を書いてください
two-mains = プログラムに `main` と末尾の式の両方があります
    .closing = 末尾の式です
    .definition = `main` はここで定義されています
    .help = どちらか一方にしてください。`main` は呼び出さなくても実行されます
main-with-parameters = `main` が関数なので、実行するものがありません
    .here = 渡す引数がありません
    .help = 引数なしで定義してください: `main = ...`
reference-start = 参照の初期値は、定数かラムダ式でなければなりません
    .help = `0`、`[]`、`Just 1` のように、名前や呼び出しを使わずに書いてください。計算した値にするには、プログラムの最初で `set { $name } (...)` とします


## 副作用

bad-pragma = このプラグマには方言の名前がありません
second-pragma = 2 つのプラグマが別々の方言を指定しています
    .first = 1 つ目です
    .help = 1 つにしてください。層を重ねるときは、1 つのプラグマにコンマで区切って書きます

# $effect には `effect-` で始まる項目が、$effects にはその並びが入ります。
missing-effect = `{ $word }` を使うには、{ $effect }のある方言が必要です
    .pure = `{ $dialect }` には副作用がありません
    .named = `{ $dialect }` にあるのは{ $effects }だけです
    .stack = `{ $dialect }` にはその層がありません
    .no-message = `{ $dialect }` の失敗にはメッセージがないので、名前を付けられません
    .remedy =
        { $interface ->
            [page] 方言 `{ $remedy }` を選んでください
           *[other] `--monad { $remedy }` を付けてコンパイルしてください
        }
    .no-remedy = 論理変数は、ほかの副作用と組み合わせられません
    .others = { $effect }のある名前付きの方言: { $others }
rival-effects = `{ $first }` を使うプログラムでは `{ $second }` は使えません
    .first = ここで `{ $first }` を使っています
    .help = この 2 つの層は両立しないので、両方を持つ方言はありません
effect-logic = 論理変数
effect-messages = メッセージを保つエラー処理
effect-failure = エラー処理か非決定性
effect-of-layer =
    { $layer ->
        [stores] 状態 (stores)
        [errors] エラー処理 (errors)
        [nondeterminism] 非決定性 (nondeterminism)
        [streams] 入出力 (streams)
        [continuations] 接続 (continuations)
        [continuations2] 接続 (continuations)
        [shifts] 部分接続 (shifts)
        [resumptions] 中断と再開 (resumptions)
        [monoids] ログ (monoids)
        [environments] 環境 (environments)
        [cbn-environments] 名前呼びの環境 (cbn-environments)
        [exp-environments] 式の環境 (exp-environments)
       *[other] { $layer }
    }


## 型。$found、$wanted、$thing には `a-` で始まる項目が入ります。

a-number = 数
a-function = 関数 `{ $type }`
a-reference = 参照 `{ $type }`
a-list = リスト `{ $type }`
a-pair = 組 `{ $type }`
a-tuple = 組 `{ $type }`
a-named-type = `{ $type }` 型の値
a-function-of-any-type = 関数
a-reference-of-any-type = 参照
a-logic-term = 論理の項
a-long-tuple = 要素が 3 つ以上の組
a-declared-value = 宣言した型の値
a-value-with-a-function = 関数か参照を含む型の値
a-type-without-zero = 最初の構成子にフィールドがある型
# `[数]` のように、型の中で `Integer` とも `Double` とも決まっていない数を表します。
type-number = 数
this-is = これは{ $found }です
comes-from-here = { $found }はここから来ています

logical-operand-type = `{ $operator }` の両側は `Bool` でなければなりません
condition-type = `{ $keyword }` の条件は `Bool` でなければなりません
negated-type = `-` の後には数が必要です
operand-type = `{ $operator }` のこの位置には{ $wanted }が必要です
argument-type =
    { $count ->
        [1] `{ $function }` の引数は{ $wanted }でなければなりません
       *[other] `{ $function }` の第 { $position } 引数は{ $wanted }でなければなりません
    }
branch-types = この `{ $keyword }` は、分岐によって型が違います
item-types = このリストは、要素によって型が違います
clause-types = この関数は、節によって結果の型が違います
missing-else = この `if` には `else` がないので、分岐の値は `()` でなければなりません
loop-type = `for` には、順にたどるリストが必要です
pattern-type = このパターンが{ $wanted }にマッチすることはありません
    .here = これがマッチするのは{ $found }です
result-type = `{ $name }` は、{ $wanted }を返すものとして使われています
reference-type = このプログラムは `{ $name }` に{ $wanted }を入れています
state-type = ここでは `{ $name }` にすでに{ $wanted }が入っています
    .here = これには、`{ $name }` に{ $found }が入っている必要があります
dynamic-type = `{ $name }` は、プログラムのほかの場所では{ $wanted }を表しています
delimited-type = この `{ $keyword }` は、答えと同じ型、つまり{ $wanted }でなければなりません
answer-type = プログラムの答えは{ $wanted }でなければなりません

signature-mismatch = `{ $name }` の型が、型シグネチャと合いません
signature-too-general = `{ $name }` の型シグネチャは一般的すぎます
signature-lacks-class = `{ $name }` の型シグネチャには、型クラスが足りません
inferred-here = この定義の型は `{ $type }` です
hint-inferred = 定義のほうが正しいなら、`{ $name } :: { $type }` と書いてください

not-comparable = { $thing }は比較できません
not-showable = { $thing }は表示できません
not-a-term = { $thing }は項にできません
not-storable = `xP` と `yP` に{ $thing }は入れられません
not-an-answer = { $thing }はプログラムの答えにできません

infinite-type = これには無限の型が必要になってしまいます
    .here = これは `{ $one }` ですが、同時に `{ $other }` でもなければなりません
    .data = 同じ種類のものを中に持つ構造には、型を宣言してください: `data Tree = Leaf | Node Tree Tree`
    .help = 関数をそれ自身に適用するなど、意図したものなら{ $interface ->
        [page] 「型なし」に切り替えて
       *[other] {" "}`--untyped` を付けてコンパイルして
    }ください
not-a-function = `{ $function }` は関数ではないのに、引数が渡されています
    .argument = これが引数です
too-many-arguments = `{ $function }` の引数は { $takes } 個ですが、{ $given } 個渡されています
    .extra = この引数が余分です
run-on-statement = 文と文の間の `;` が抜けているようです
    .here = これは `{ $function }` の引数として読まれます
    .gap = ここに `;` を入れてください
    .help = 文は `begin ... end` の中に `;` で区切って並べます
    .main = これがメインの式なら、行の左端から書き始めてください
type-too-large = この型は大きすぎます。構成要素は { $limit } 個までです
    .help = たくさんの値は、入れ子の組ではなくリストに入れてください。{ $interface ->
        [page] 「型なし」に切り替える
       *[other] `--untyped` を付けてコンパイルする
    }方法もあります
dropped-function = この文は関数ですが、呼び出されていません


## 型エラーのヒント

slip-missing-arguments = `{ $call }` には引数がいくつか足りません
slip-missing-unit = `{ $call }` には引数 `()` が足りません
slip-missing-argument = `{ $call }` には引数が 1 つ足りません
slip-missing-get = `{ $reference }` は参照そのものです。値は `get { $reference }` で読み出してください
slip-bare-call = 関数呼び出しを引数にするには、括弧が必要です: `({ $function } ...)`
slip-arguments-in-pair = 引数はコンマを付けずに並べます: `f a b`
slip-handler-function = ハンドラーは関数ではありません。メッセージに名前を付けるには `catch message -> ...` と書きます
slip-unstorable = 宣言した参照になら入れられます。トップレベルに `ref name = \x -> x` を置いて、`set name ...` としてください
slip-unstorable-data = 宣言した参照になら入れられます。トップレベルに、初期値を付けて `ref name = ...` と書いてください
slip-missing-else = 値を返す `if` には `else` が必要です。値を捨てるには `begin ...; () end` と書いてください
slip-list-as-pattern = `[x : xs]` は、リストを 1 つ含むリストです。先頭と残りに分けるには `(x : xs)` と書いてください
slip-fst-of-tuple = `fst` と `snd` は 2 つ組に使います。長い組は `val (a, b, c) = ... in` で分解してください
slip-shared-state = 定義は、呼び出す相手と `xP`、`yP` を共有します。`ref name = ...` で別の参照を宣言できます
slip-delimited = `continuations` では、内側の `amb` や `try` は答えと同じ型になります。`continuations2` にこの制約はありません
slip-reset = プログラム中の `reset` と `shift` の本体は、すべて同じ型になります。`data` で宣言した型なら、複数の型の値を扱えます
slip-negative-argument = 負の引数には、`f (-1)` のように括弧が必要です
slip-not-reference = 参照は、`xP`、`yP`、`ref` で宣言した名前と、`ref 0` の結果です
slip-hidden-reference = `val` は代入ではなく、ここでは参照を隠しています。代わりに `set { $name } (...)` と書いてください
slip-term-as-value = 項は `===` で比べます。表示できるのは、答えの一部としてだけです
slip-value-as-term = `term` で項にしてください
slip-beside-term = 項と並べるものは、`term { $value }` のようにすべて項にしてください
slip-library-type = ライブラリの `{ $library }` は、このプログラムで宣言した `{ $own }` とは別の型です。ライブラリのものを使うには、その `data` を削除してください
slip-call-in-operand = 関数適用は演算子より強く結合するので、`write (a + b)` のように引数に括弧が必要かもしれません
slip-branch-value = 分岐の値を捨てるには `begin ...; () end` と書いてください
slip-number-as-truth = 数は真偽値ではありません。`n /= 0` のように比較してください
slip-added-lists = 文字列やリストは `++` で連結します
slip-character-as-string = 文字列は二重引用符で囲みます。1 文字だけの文字列は `[c]` で作れます
slip-string-as-character = 文字は一重引用符で囲みます
slip-string-as-list = `String` は `Char` のリストですが、ここでは別の型の要素が必要です
slip-written-value = `write` はどんな値でも出力でき、`show` は値を文字列にします
slip-missing-show = `show` でどんな値も文字列にできます
slip-method = `.` は関数の合成です。関数は `length xs` のように引数の前に書きます
slip-composed-value = `.` は 2 つの関数をつなぎ、関数呼び出しはそれより強く結合します。両方を `x` に適用するには `f . g $ x` か `(f . g) x` と書いてください
slip-range-of-characters = 範囲は `Integer` にしか使えません。文字なら `map chr [ord 'a' .. ord 'z']` と書いてください
slip-powers = `^` の指数は `Integer` で、`**` は 2 つの `Double` を取ります。`fromIntegral` で `Double` にできます
slip-mixed-numbers = `/` は `Double` の、`//` は `Integer` の割り算です。`fromIntegral` と `floor` で互いに変換できます
slip-new-statement = ここから新しい文が始まるなら、前に `;` を入れてください
slip-stored-function = `xP` と `yP` に関数は入れられません。`ref` で参照を宣言してください
slip-called-reference = 参照は `get` で読み出し、`set` で書き換えます
slip-missing-operator = 演算子か `,` が抜けているのかもしれません
slip-forgotten-state = 操作の最後の引数は状態で、プログラムからは渡しません。`put new _ = ((), new)` のように、定義に状態の引数があるか確かめてください
slip-unit-for-operation = 引数のない操作は名前を書くだけで実行されます。`()` は取り除いてください
slip-extra-argument = 取り除いてください。2 語以上で 1 つの引数なら、括弧で囲みます


## 自作のモナド。$inferred、$needed、$computation は型です。

too-many-monads = 1 つのプログラムで宣言できるモナドは { $limit } 個までです
untyped-monad = 型なしのプログラムでは、モナド `{ $name }` を宣言できません
    .help = モナドの操作は型で見分けます。`--untyped` やプラグマ `UNTYPED` を外してください
variable-in-monad-type = モナドの型に書ける型変数は 1 つだけで、`{ $name }` は別の変数です
    .help = `monad State a = Integer -> (a, Integer)` のように、具体的な型を書いてください
monad-as-type = `{ $name }` はモナドの名前で、型でも構成子でもありません
    .value = ブロックの中では、計算は宣言した型のただの値です。`{ $name }` で包むのは Haskell の側だけです
    .signature = 型シグネチャには戻り値の型だけを書いてください。モナドは変換のときに付きます
function-in-monad-type = 計算の結果に関数を含めることはできません
    .help = 型は `R` か `S -> R` の形で、`R` は関数を含みません。引数が 2 つなら `(S1, S2) -> R` と書きます
reference-in-monad-type = モナドの型に参照を含めることはできません
    .help = `Integer -> (a, Integer)` のように、値を受け渡してください
type-outside-monad = モナドの中では型 `{ $name }` を使えません
    .help = この型は関数か参照を含んでおり、それらはプログラム全体の副作用を持ちます
effect-in-monad = `{ $name }` には副作用がありますが、モナドの定義は副作用を持てません
    .help = 副作用は定義の戻り値として表すか、`{ $name }` をプログラムの側で使ってください
missing-method = モナド `{ $name }` に `{ $method }` がありません
    .type = ブロックの中で、`{ $needed }` という型で定義してください
    .instead = これがそのつもりなら、名前を `{ $method }` にしてください
method-purpose =
    { $method ->
        [return] `return a` は、`a` を返すだけの計算です
        [bind] `bind m k` は `m` を実行してその値を `k` に渡し、`k` が返す計算を続けます
        [mzero] `mzero` は失敗する計算です。`mzero` と `mplus` は、両方とも定義するか、どちらも定義しません
        [mplus] `mplus x y` は 2 つの計算から選びます。`mzero` と `mplus` は、両方とも定義するか、どちらも定義しません
       *[run] `run m` は、`run m = m 0` のようにプログラム `m` を開始します。計算が関数であるモナドには必要です
    }
method-type = `{ $name }` の型が、このモナドに必要な型と違います
    .has = 今の型は `{ $inferred }` です
    .needs = 必要な型は `{ $needed }` です
    .special = どの型の値にも使えなければなりません
    .special-bind = どの 2 つの型にも使えなければならないので、`m` の値は `k` を通してしか結果に入れられません
    .class = どの型の値にも使えなければならないので、値の比較、加算、表示はできません
    .function = この戻り値は答えとして表示されるので、関数を含められません。`m` に引数を渡してください
pattern-in-mplus = `mplus` の 2 番目の引数は、名前か `_` でなければなりません
    .help = この引数はまだ実行されておらず、使われた場所で実行されます。分解するには `case` を使ってください
helper-of-monad = `{ $name }` はモナドの補助定義で、プログラムから使える操作ではありません
    .definition = 型は `{ $inferred }` です
    .function = 操作は、関数を受け取ったり返したりできません。用途ごとに操作を書くか、`{ $name }` をブロックの中だけで使ってください
    .form = 操作の戻り値は計算です。このモナドでは、`a` を何かの型として `{ $computation }` です。2 つの型を、要素の順序も含めて比べてください
shared-operation = `{ $first }` と `{ $second }` はどちらも操作 `{ $name }` を持つので、一緒には重ねられません
    .earlier = `{ $first }` の操作です
    .help = `--monad { $first }` か `--monad { $second }` でどちらかを選ぶか、操作の名前を変えてください
second-choice = `{ $name }` と `{ $other }` はどちらも非決定性の層ですが、そのような層は 1 つしか重ねられません
    .help = `--monad { $name }` のように、どちらか一方だけを指定してください
monad-over-jumps = `{ $layer }` は `{ $name }` の内側に置けません
    .why = ジャンプは状態を持ち運びますが、`{ $name }` の状態は関数か型変数を含んでいます
    .help = `--monad` で `{ $layer }` を `{ $name }` より前に書いてください
run-over-continuations = `{ $name }` には `run` があるので、`continuations` を内側に置けません
    .help = `continuations2` を使うか、`continuations` を `{ $name }` より前に書いてください
run-under-layer = `{ $layer }` がこのモナドの外側にあるので、`run` はどの型の計算も受け取れなければなりません
    .here = 型は `{ $inferred }` です
    .help = `run` に渡る値は `{ $layer }` によって変わります。値には手を付けないか、`--monad` かプラグマでこのモナドを先頭に置いてください
run-of-program = このプログラムの値の型は `{ $value }` で、`run` はそれを受け取れません
    .here = 型は `{ $inferred }` です
    .help = メインの式を変えるか、`run` がほかの値も受け取れるようにしてください

## 自作のモナドの法則。$law には `monad-law-` で始まる項目が入ります。

broken-law = `{ $name }` は{ $law }を満たしていません
    .law = `{ $equation }` が成り立つはずです
    .help = コンパイラはモナド則を前提にしているので、`run`、`build`、Haskell で出力が変わることがあります
broken-law-as-layer = `{ $name }` は、`{ $inner }` の上の層としては{ $law }を満たしていません
    .law = `{ $equation }` が成り立つのは、内側に層がないときだけです
    .help = 上の `tell` は `{ $inner }` の副作用の代わりです。その順序や回数が、`run`、`build`、Haskell で変わることがあります
side-of-law = `{ $expression }` は `{ $result }` になります
side-with-log = `{ $expression }` は `{ $result }` になり、ログは "{ $log }" です
monad-law-left-identity = 左単位則
monad-law-right-identity = 右単位則
monad-law-associativity = 結合則
monad-law-left-zero = mplus の左単位則
monad-law-right-zero = mplus の右単位則
monad-law-choice = mplus の結合則
monad-law-annihilation = 左零則
laws-alone = 単独
laws-as-layer = ログの上の層として
laws-holds =
    { $cases ->
        [0] { $setting }: 実行できる例がありませんでした
       *[other] { $setting }: { $cases } 例で成立
    }
laws-fails = { $setting }: 不成立
laws-no-proof = これらの例で成り立つ法則も、ほかの例では破れるかもしれません。これは傍証であって、証明ではありません。
laws-no-monad = このプログラムはモナドを宣言していません。

## 正しいプログラムへの警告と注記

endless-definition = `{ $name }` は自分自身を呼び出すばかりで、いつまでも値を返しません
    .help = 定義は代入ではありません。値を変えたいときは、`ref { $name } = 0` と `set { $name } ...` を使ってください
repeated-effects = `{ $name }` は、使うたびに副作用も含めて実行し直されます
    .definition = この名前が表すのは計算で、その結果の値ではありません
    .again = ここでもう一度実行されます
    .once = 一度だけ実行するには、メインの式を `val { $name } = ... in` で始めてください
    .each-time = 毎回実行するつもりなら、関数にしてください: `{ $name } () = ...`
stray-statement = この文は `{ $word }` の下に字下げされていますが、その一部ではありません
    .here = これは `{ $word }` 全体のあとで実行されます
    .form = この `{ $word }` は最初の `;` で終わります
    .help = 複数の文は `begin ... end` で囲んでください。あとで実行するつもりなら、字下げを戻してください
stray-else = この `else` は、位置のそろった `if` とは別の `if` に対応します
    .lined-up = この `if` には `else` がありません
    .owner = `else` は最も近いこの `if` に対応します
    .help = 外側の `if` に対応させるには、内側の `if` を `begin ... end` で囲んでください
function-as-handler = この `catch` のあとの関数は、呼び出されることがありません
    .here = エラーが起きると、この関数は作られるだけで捨てられます
arrow-as-comparison = この文は比較をするだけで、何も代入しません
    .here = これは `<` とマイナス記号として読まれます
    .help = 値に名前を付けるには `val name = ... in`、参照を書き換えるには `set` を使ってください
dropped-computation = モナドのブロックには副作用がないので、この文は何もしません
    .help = ここでは計算はただの値です。続けて行うには `bind first (\_ -> second)` と書くか、定義をブロックの外に移してください
val-as-assignment = この `{ $name }` は一度も使われません。`val` は代入ではありません
    .here = これは新しい名前で、`in` のあとでしか使えません
    .hidden = こちらの値は変わりません
    .help = 値を変えたいときは、トップレベルに `ref { $name } = 0` を置いて、`set { $name } (...)` と書いてください
function-named-where = これは `where` という名前の関数の定義になります
    .here = `where` は Util のキーワードではありません

# $other には `dialect-choice` が入ります。
nothing-to-catch = 方言は `{ $dialect }` なので、この `try` が捕捉するものはありません。{ $other } なら両方の分岐を実行します
shared-references = 方言は `{ $dialect }` なので、すべての選択肢が参照を共有します。{ $other } なら選択肢ごとに別々になります
kept-writes = 方言は `{ $dialect }` なので、`catch` の後も参照への書き込みは残ります。{ $other } なら取り消されます
dialect-choice =
    { $interface ->
        [prompt] `:monad { $dialect }`
        [page] `{ $dialect }`
       *[command-line] `--monad { $dialect }`
    }


## 方言とモジュール名。$advice には `did-you-mean` のような 1 つの文が入ります。

list-dialects =
    { $interface ->
        [page] 方言と層の一覧はメニューにあります
       *[other] 方言と層の一覧は `utilc monads` で表示できます
    }
missing-dialect-name = 名前が抜けています。{ $advice }
unknown-dialect = `{ $name }` という方言や層はありません。{ $advice }
unknown-layer = `{ $name }` という層はありません。{ $advice }
dialect-in-stack =
    { $count ->
        [0] `{ $name }` は層ではなく方言です。層を重ねるときは省いてください
       *[other] `{ $name }` は層ではなく方言です。層を重ねるときは `{ $layers }` を使ってください
    }
layer-twice = `{ $layer }` が 2 回現れています。同じ層は 1 回しか使えません
rival-layers = `{ $first }` と `{ $second }` は両立しません。どちらか一方にしてください
streams-not-last = `streams` は最後に置いてください。使える順序でいちばん近いのは `{ $stack }` です
outer-layer-not-first = 環境の層を最初に、`resumptions` をその次に置いてください。使える順序でいちばん近いのは `{ $stack }` です
outside-shifts = `{ $layer }` は `shifts` の前に置けません。置けるのは環境の層、`stores`、`errors` だけです。使える順序でいちばん近いのは `{ $stack }` です
jumps-apart-from-shifts = `continuations2` は `shifts` の直後に置いてください。使える順序でいちばん近いのは `{ $stack }` です

invalid-module-name = `{ $name }` は Haskell のモジュール名にできません。大文字で始まる ASCII の名前が必要です。`{ $valid }` はどうでしょうか
imported-module-name = 出力が `{ $name }` というモジュールをインポートすることがあります。別の名前にしてください
not-in-textbook = 教科書版のランタイムにあるのは { $dialects } と、単独の自作モナドですが、このプログラムの方言は `{ $dialect }` です
    .help = `--monad` でそのどれかを選ぶか、`--runtime textbook` を外してください
module-without-main = モジュール `Main` にはメインの式が必要です
    .help = ファイルの最後に式を書くか、`-e` で式を渡すか、別のモジュール名にしてください


## 実行中のプログラム

stopped-here = プログラムはここで止まりました
# $message は、エラー処理のある方言ならプログラムが受け取る文字列です。
misuse =
    { $kind ->
        [boolean-expected] 真偽値が必要です ({ $message })
        [character-expected] 文字が必要です ({ $message })
        [comparable-value-expected] 比較できる値が必要です ({ $message })
        [data-expected] 同じ型のデータが必要です ({ $message })
        [division-by-0] 0 で割ることはできません ({ $message })
        [function-expected] 関数が必要です ({ $message })
        [integer-expected] 整数が必要です ({ $message })
        [list-expected] リストが必要です ({ $message })
        [number-expected] 数が必要です ({ $message })
        [pair-expected] 2 つ組が必要です ({ $message })
        [reference-expected] 参照が必要です ({ $message })
        [string-expected] 文字列が必要です ({ $message })
        [term-expected] 項が必要です ({ $message })
        [tuple-expected] 同じ長さの組が必要です ({ $message })
        [unit-expected] `()` が必要です ({ $message })
       *[other] 値の使い方が正しくありません ({ $message })
    }
empty-list = 空リストに `{ $operation }` は使えません
no-match = `{ $values }` にマッチするパターンがありません
no-match-in-library = `{ $function }` は `{ $values }` に対しては定義されていません
index-outside = 添字 { $index } は、長さ { $length } のリストの範囲外です
    .help = `!!` は 0 から数えるので、最後の添字は長さより 1 小さくなります
no-such-character = コード { $number } の文字はありません
surrogate = 文字 '\{ $number }' はサロゲートなので、UTF-8 では表せません
error-called = { $message }
negative-exponent = `^` の指数が負です
integer-too-large = この整数は、上限の { $limit } MiB に収まりません
recursion-too-deep = 再帰が上限の { $limit } MiB を超えました
    .help =
        { $interface ->
            [page] 際限なく積み重なる呼び出しや選択がないか確かめてください
           *[other] 際限なく積み重なる呼び出しや選択がないか確かめてください。意図した深さなら、`--stack-limit` を大きくしてください
        }
out-of-memory = メモリーが足りません
    .help = 際限なく大きくなるリスト、文字列、再帰がないか確かめてください
unbound-expression = `{ $name }` を束縛している `elet` がありません
shift-without-reset = `shift` が `reset` の外で実行されました
    .help = `shift` で取り出したい範囲を `reset (...)` で囲んでください
last-shift = 最後に実行された `shift` です
ended-in-pause = 中断している間に、ジャンプによってプログラムが終了しました
input-ended = 入力はもう終わっています
input-ended-after-space = 入力は空白の後で終わっています。`eof` は空白を読み飛ばしません
input-not-a-number = 入力が数ではありません: `{ $word }`
malformed-input = 入力に UTF-8 ではないバイトがあります。プログラムはそれぞれを U+FFFD として読みます
    .help = Shift_JIS など別の文字コードの場合は、UTF-8 で保存してください
input-unreadable = 入力を読み込めません: { $cause }
interrupted = 中断しました


## ファイル。$cause には `system-cause` が入ります。

# $words は OS 自身の言葉です。
system-cause =
    { $kind ->
        [NotFound] そのようなファイルやディレクトリーはありません
        [PermissionDenied] アクセスする権限がありません
        [AlreadyExists] 同じ名前のファイルがすでにあります
        [IsADirectory] ファイルではなくディレクトリーです
        [NotADirectory] ディレクトリーではありません
        [ReadOnlyFilesystem] ファイルシステムが読み取り専用です
        [StorageFull] ディスクに空きがありません
        [QuotaExceeded] ディスクの割り当て量を超えています
        [FileTooLarge] ファイルが大きすぎます
        [InvalidFilename] ファイル名が長すぎるか、正しくありません
        [ExecutableFileBusy] そのファイルは実行中です
        [BrokenPipe] パイプが閉じられています
        [OutOfMemory] メモリーが足りません
       *[other] { $words }
    }
cannot-read = `{ $path }` を読み込めません: { $cause }
cannot-write = `{ $path }` に書き込めません: { $cause }
cannot-create = `{ $path }` を作成できません: { $cause }
cannot-run = `{ $path }` を実行できません: { $cause }
cannot-work-in = `{ $path }` で作業できません: { $cause }
cannot-print = 標準出力に書き込めません: { $cause }
file-too-large = `{ $file }` は上限の { $limit } MiB を超えています
source-too-large = ソースが上限の { $limit } MiB を超えています
overwrites-source = 出力先が `{ $output }` では、ソースを上書きしてしまいます
    .help = `-o` に別の名前を指定してください
layout-would-change = 標準のレイアウトにすると意味が変わってしまうので、`{ $file }` はそのままにしました
    .help = パターンの途中のコメントが原因のことがあります。コメントを独立した行に移してください
unencodable = `{ $file }` には、{ $encoding } で書き戻せない文字があります
    .help = ファイルを UTF-8 で保存してください
unsupported-encoding = `{ $file }` の文字コードは { $encoding } で、utilc では読み込めません
    .help = UTF-8 で保存してください
malformed-bytes = このバイト列は { $encoding } として正しくありません
    .help = この部分を直すか、`--encoding` でファイルの文字コードを指定してください
guessed-encoding = `{ $file }` は UTF-8 ではないので、{ $encoding } として読み込みました
    .help = それで正しければ、`--encoding { $encoding }` を指定するか、UTF-8 で保存し直してください


## コマンドライン

unknown-encoding = そのような文字コードはありません。utf-8、utf-16、shift_jis、euc-jp、windows-1252 などを指定してください
own-monad-in-list = `{ $name }` という組み込みの方言や層はなく、このコマンドはファイルを読みません。自作のモナドは、`utilc FILE` で Haskell を表示でき、`utilc laws FILE` で検査できます
# $advice には `meant-` で始まる項目が入ります。
unknown-command = そのようなコマンドはありません。{ $advice }
meant-command = もしかして `utilc { $name }` コマンドですか？
meant-compile = コンパイルするには `utilc FILE` と書いてください
option-before-command = '{ $option }' はコマンドの後に書いてください: utilc { $command } ...
unknown-definition = `{ $name }` の定義はありません
list-definitions = 定義の一覧は `utilc check --types` で表示できます
no-such-operation = `{ $dialect }` には、展開できる `{ $name }` という操作はありません
    .let = Espinosa の学位論文の図 1.20 にある `let` は、ここでは `bind` です
list-operations = 使える操作は { $operations } です
nothing-to-run = ファイルには定義しかないので、実行するものがありません
    .help =
        { $interface ->
            [page] プログラムの最後に式を書いてください
           *[other] ファイルの最後に式を書くか、`-e` で式を渡してください
        }

usage-unknown = `{ $argument }` という引数は、ここでは使えません
usage-missing = 必要な引数がありません: `{ $argument }`
usage-no-value = `{ $argument }` には値が必要です
usage-bad-value = `{ $value }` は `{ $argument }` の値として使えません
usage-repeated = `{ $argument }` は 1 回しか指定できません
usage-conflict = `{ $argument }` と `{ $other }` は同時に指定できません
usage-values = 指定できる値: { $values }
usage-whole-number = 整数を指定してください。小さすぎる数や大きすぎる数は使えません
usage-reason = { $cause }
usage-help = 詳しい使い方は `--help` で表示できます


## トレース

trace-start = プログラムを開始
trace-result = 結果は { $value }
trace-ref = { $name } を作成 (初期値 { $value })
trace-get = { $name } の値は { $value }
trace-set = { $name } に { $value } を代入
trace-undo = 取り消し: { $name } は { $lost } から { $value } に戻る
trace-write = { $value } を出力
trace-read = { $value } を入力
trace-eof =
    { $value ->
        [True] 入力は終わっている
       *[False] 入力はまだある
    }
trace-tell = { $value } をログに記録
trace-operation = { $call } を実行
trace-try = ハンドラーを付けて実行
trace-throw = { $value } を投げる
trace-catch = ハンドラーがエラーを捕捉
trace-choose =
    選択 { $choice }{ $parent ->
        [0] {""}
       *[other] {" "}(選択 { $parent } の中)
    }: { $side ->
        [first] 1 つ目
       *[second] 2 つ目
    }の選択肢
trace-choose-item =
    選択 { $choice }{ $parent ->
        [0] {""}
       *[other] {" "}(選択 { $parent } の中)
    }: { $value } を選ぶ
trace-fail =
    { $choice ->
        [0] 失敗
       *[other] 失敗して、選択 { $choice } をあきらめる
    }
trace-unify = { $left } と { $right } の単一化を試す
trace-break = ループから脱出
trace-continue = 次の繰り返しへジャンプ
trace-goto = ラベルへジャンプ
trace-capture = 接続を取り出す
trace-reset = `shift` の届く範囲を区切る
trace-shift = `reset` までの接続を取り出す
trace-invoke = { $value } を渡して接続を呼び出す
trace-thread =
    `par` の{ $side ->
        [first] 左側
       *[second] 右側
    }を開始
trace-pause = 中断
trace-resume = 中断したところから再開
trace-elet = この本体の間、名前を束縛
trace-evar = 名前の値を調べる


## 比較

compare-prints = 出力
compare-prints-nothing = 出力なし
compare-cut-short = ... (以下略)
compare-refuses = プログラムを受け付けません: { $message }
compare-stops = エラーで止まります: { $message }
compare-out-of-steps = 上限の { $steps } ステップ以内に終わりませんでした
compare-summary = 方言 { $dialects } 個、結果は { $results } 通り。実行はそれぞれ { $steps } ステップまでです{ $interface ->
        [page] {""}
       *[other] {" "}(--steps)
    }。
compare-capped = { $orders } 通りの順序のうち、最初の { $tried } 通りです。{ $interface ->
        [page] {""}
       *[other] ほかの順序は --monad で指定してください。
    }


## GHC

ghc-missing = GHC が必要ですが、PATH に `ghc` がありません
    .install = https://www.haskell.org/ghcup/ からインストールしてください。Debian なら `apt install ghc` でも入ります
ghc-builds = `utilc build` は GHC を使ってコンパイルします
ghc-requested = `--ghc` を外せば、内蔵の評価器でこのプログラムを実行できます
ghc-stopped = GHC が停止させられました ({ $status })
ghc-failed = GHC がプログラムをビルドできませんでした
    .help = GHC のメッセージは上に表示されています


## プロンプト

prompt-unreadable = プロンプトから読み込めません: { $cause }
prompt-not-utf8 = この入力は UTF-8 ではないので、読み飛ばしました
    .help = 端末を UTF-8 に設定してください。`:load` なら、ほかの文字コードも読み込めます
unknown-prompt-command = `{ $word }` というコマンドはありません
list-prompt-commands = コマンドの一覧は `:help` で表示できます
missing-prompt-argument = `{ $command }` には引数が必要です
    .help = `{ $command } { $argument }` と書いてください
replaced = 前の `{ $name }` は置き換えられました。両方の節を残すには、`{ $name } ... = ...; { $name } ... = ...` のように 1 行で入力してください
escaped = 番号ではなく文字のまま表示するには、`--unescaped` か `{"{-#"} UNESCAPED {"#-}"}` を使ってください
nothing-to-reload = 読み込み直すファイルがありません
    .help = `:load FILE` でファイルを読み込んでください

prompt-greeting = utilc { $version } です。式、定義、または :help を入力してください。
prompt-way-out = ヘルプは :help、終了は :quit です。
prompt-nothing-defined = まだ何も定義されていません。
prompt-broken-definition = { $name } -- エラーがあります。`:type { $name }` で表示できます
prompt-dialect = 方言は { $dialect } です。
prompt-untyped-dialect = 方言は { $dialect } で、型なしです。
prompt-any-dialect = 入力ごとの自動選択
prompt-help =
    式を入力すると実行し、定義を入力すると記憶します。参照は式ごとに初期値に戻ります。
    書きかけの入力は次の行に続けられます。Tab で名前を補完し、Ctrl-C でプログラムを止めます。
purpose-type = 式の型を表示する
purpose-help = この一覧を表示する
purpose-haskell = 式や定義を Haskell に変換して表示する
purpose-explain = その Haskell になるまでの各段階を表示する
purpose-monad = 方言を表示または選択する。`auto` ならプログラムに合わせて選ぶ
purpose-load = ファイルの定義を追加する
purpose-reload = 読み込んだファイルを読み込み直す
purpose-browse = 定義とその型の一覧を表示する
purpose-clear = すべての定義を消去する
purpose-quit = 終了する (Ctrl-D と同じ)


## エディター

fix-insert = `{ $text }` を挿入
fix-replace = `{ $text }` に変更
rename-no-name = ここには変更できる名前がありません
rename-not-own = `{ $name }` はこのファイルで定義されていないので、名前を変更できません
rename-not-a-name = `{ $name }` は名前にできません
rename-wrong-case = `{ $name }` はここには使えません。型と構成子は大文字で、ほかの名前は大文字以外で始めます
rename-changes-meaning = 名前を `{ $name }` に変えると、プログラムの意味が変わってしまいます


## The playground

too-much-output = 出力が { $limit } kB に達したので、プログラムを止めました
    .help = 際限なく書き続けるループや、終わりのない選択がないか確かめてください
too-many-events = イベントが { $limit } 個に達したので、トレースはここまでです
summary =
    { $name ->
        [i] 効果なし
        [st] 参照
        [myio] 参照と入出力
        [maybe] エラー
        [list] 選択
        [kst] ジャンプ、参照、入出力
        [either] メッセージ付きのエラー
        [est] 参照とエラー。`catch` は書き込みを取り消す
        [lst] 選択。参照は選択肢ごとに別々
        [stl] 選択。参照はすべての選択肢で共有
        [logic] 論理変数と幅優先の選択
        [environments] 値呼び（この層がないときと同じ）
        [resumptions] 中断できる計算
        [stores] 参照
        [errors] メッセージ付きのエラー
        [nondeterminism] 深さ優先の選択
        [monoids] ログ
        [continuations2] 内側の `amb` や `try` から抜け出すジャンプ
        [continuations] 内側の `amb` や `try` で区切られるジャンプ
        [shifts] `reset` まで届いて戻る継続
        [lifting1] 効果なし。計算が `()` を待つ
        [lifting2] 効果なし。値が `()` を待つ
        [streams] 入出力
        [cbn-environments] 名前呼び
        [exp-environments] 動的に束縛される式
       *[other] { $words }
    }
law =
    { $name ->
        [left-identity] 左単位元律
        [right-identity] 右単位元律
        [associativity] 結合律
        [beta] β簡約
        [eta] η簡約
        [pure-branches] 純粋な分岐
        [nested-tests] 入れ子の条件
        [true-condition] 真の条件
        [iteration] 繰り返し
        [pure-call] 純粋な呼び出し
        [monadic-call] モナド版の呼び出し
        [identity-monad] 恒等モナド
        [known-divisor] 既知の除数
        [known-kind] 既知の種類
        [sharing] 共有
        [unused-value] 使われない値
       *[other] { $words }
    }
