// A form is source text with these marks in it, where T is a type's letter:
//
//     #T  an expression        ~T  a pattern          ?T  a new variable, not written
//     #=T the type itself      !   brings the form's new variables into scope
//     #0  the form's first variable, and so on        ^   takes them out of scope for good
//
// The letter may also be `*` for the type that is wanted, `a` for any type, or `c` for one that can
// be compared; each is the same throughout a form. A new line is indented by the form's depth.
#include "fuzz/grammar.h"

enum { MOST_FORMS = 20, MOST_DEPTH = 7 };

typedef struct {
    char letter;
    const char *name;
    const char *forms[MOST_FORMS]; // the first leads to no other expression of this type
    const char *patterns[MOST_FORMS];
} Sort;

static const Sort sorts[] = {
    {'I',
     "Int",
     {"1",
      "0",
      "7",
      "(-2)",
      "40",
      "4611686018427387903",
      "(#I + #I)",
      "(#I - #I)",
      "(#I * #I)",
      "(#I `div` #I)",
      "(#I % #I)",
      "(- #I)",
      "(#F #I)",
      "(#G #I #I)",
      "(#H #I #Q)",
      "(head #L)",
      "(fst #P)",
      "(length #S)",
      "(foldr #G #I #L)",
      "(fromEnum #C)"},
     {"0", "1", "(-2)", "4611686018427387904"}},
    {'B',
     "Bool",
     {"True", "False", "(#I < #I)", "(#I == #I)", "(#c == #c)", "(#c <= #c)", "(#c > #c)",
      "(#B && #B)", "(#B || #B)", "(not #B)", "(null #L)", "(elem #I #L)"},
     {"True", "False"}},
    {'L',
     "[Int]",
     {"[]", "[#I]", "[#I, #I, #I]", "[#I, #I, #I, #I, #I, #I, #I, #I, #I, #I, #I, #I]", "(#I : #L)",
      "(#L ++ #L)", "(tail #L)", "(snd #P)", "[#I .. #I]", "[#I, #I .. #I]", "(map #F #L)",
      "?I[!#I | #0 <- ^#L]", "?I[#0 | #0 <- #L, ~a <- [#a], !#B]",
      "?I?I[!#I | ^#0 <- #L, let #1 = #0 + 1, Just _ <- [#M, #M]]"},
     {"[]", "(~I : ~L)", "[~I]", "[~I, ~I]", "(Cons ~I ~L)"}},
    {'C', "Char", {"'a'", "'\\n'", "'é'", "(succ #C)", "(head #S)"}, {"'a'", "'é'"}},
    {'S',
     "String",
     {"\"\"", "\"a\\\"é\"", "(#C : #S)", "(show #c)", "(reverse #S)"},
     {"\"\"", "\"a\"", "(~C : ~S)"}},
    {'P', "(Int, [Int])", {"(#I, #L)", "(Pair #I #L)"}, {"(~I, ~L)"}},
    {'U', "(Int + Bool)", {"(Inl #I)", "(Inr #B)"}, {"(Inl ~I)", "(Inr ~B)"}},
    {'M',
     "(Maybe Int)",
     {"Nothing", "(Just #I)", "(lookup #I (zip #L #L))"},
     {"Nothing", "(Just ~I)"}},
    {'T',
     "(Tree Int)",
     {"Leaf", "(Node #T #I #T)", "(#S :+ #P)", "(foldr (Node #T) #T #L)"},
     {"Leaf", "(Node ~T ~I ~T)", "(~S :+ ~P)"}},
    {'F',
     "(Int -> Int)",
     {"negate", "(\\ ~I -> !#I)", "(+ #I)", "(#I -)", "(#G #I)", "(#F . #F)",
      "?F?I(recfun #0 #1 = !#I)"},
     {0}},
    {'G',
     "(Int -> Int -> Int)",
     {"(+)", "max", "(\\ ~I ~I -> !#I)", "(\\ ~I -> !#F)", "?G?I?I(recfun #0 #1 #2 = !#I)",
      "?G?I(recfun #0 #1 = !#F)"},
     {0}},
    // Closures are the most that a step allocates, so these strain the fused loop's heap.
    {'Q',
     "[Int -> Int]",
     {"[]", "(#F : #Q)", "[#F, #F]",
      "[negate, succ, (+ 1), (1 -), (* 2), (/ 2), (% 2), (+ 2), (2 -), (* 3), (/ 3), (% 3)]"},
     {"[]", "(~F : ~Q)"}},
    {'H',
     "(Int -> [Int -> Int] -> Int)",
     {"(foldr id)", "(\\ ~I ~Q -> !#I)", "?H?I?Q(recfun #0 #1 #2 = !#I)",
      "?H?I(recfun #0 #1 = !#K)", "?H?I(recfun #0 #1 = !let _ = #0 #I #Q in #K)"},
     {0}},
    {'K', "([Int -> Int] -> Int)", {"length", "(\\ ~Q -> !#I)", "(#H #I)", "(#F . #K)"}, {0}},
};

// Those before the functions.
enum { COMPARABLE_SORTS = 9 };

static const char *const forms_of_any_type[MOST_FORMS] = {
    "(if #B then #* else #*)",
    "?a(let #0 = #a in !#*)",
    "?I(let #0 = #I in !#*)",
    "(let (~a) = #a in !#*)",
    "?a((\\ #0 -> !#*^) $ #a)",
    "(#* :: #=*)",
    "(case #c of\n~c -> !#*^\n~c -> !#*^\n_ -> #*)",
    "(case #c of { ~c | !#B -> #* | #B, #B -> #*^; ~c -> !#*^; _ -> #* })",
    "(case #U of Inl ~I -> !#*^; Inr ~B -> !#*)",
    "(letrec\ng ~c ~a | !#B = #*^\ng ~c ~a = !#*^\ng _ _ = #* in g #c #a)",
    "?a(let\nr | !#B = #*\n  | #B = #*\n  | otherwise = #*^\n  where #0 = #a in r)",
    "?I?L(let\nr = !#*^ where\n  (#0, #1) = #P in r)",
    "?I?*(letrec\ng #0 | #0 <= 0 = #*\ng #0 = let #1 = g (#0 - 1) in !#*^ in g #I)",
    "?F?F?I(letrec #0 #2 = !#I; #1 #2 = #I^ in (\\ ~F -> !#*^) #0)",
    "?I(try #* handle #0 => !#*)",
    "(if #B then raise #I else #*)",
};

#define PROGRAM(function)                                                                          \
    "data Tree a = Leaf | Node (Tree a) a (Tree a) | String :+ (a, [a])\n" function

static const char *const programs[MOST_FORMS] = {
    PROGRAM("f :: #=a -> #=*\nf ~a = !#*^\nf #a"),
    PROGRAM("?G#0 :: #=G\n#0 0 _ | #B = #I\n#0 a b = #G a b\nf :: Int -> #=*\nf ~I = !#*^\nf #I"),
    PROGRAM("?I?*f :: Int -> #=*\nf n | n <= 0 = #*\nf #0 = let #1 = f (#0 - 1) in !#*^\nf #I"),
    PROGRAM("?I?*f :: Int -> #=*\nf #0 = if #0 < 2 then #* else let #1 = f (#0 / 2) in !#*^\nf #I"),
    PROGRAM("?I?L?*f :: [Int] -> #=*\nf [] = #*\nf (#0 : #1) = let #2 = f #1 in !#*^\nf #L"),
    PROGRAM("?I?*?*f :: Tree Int -> #=*\nf (Node l #0 r) = !#*^ where { #1 = f l; #2 = f r }\n"
            "f _ = #*\nf #T"),
};

typedef struct {
    const Sort *sort;
    enum { WAITING, IN_SCOPE, CLOSED } state;
} Variable;

typedef struct {
    const uint8_t *bytes;
    size_t count;
    MxText text;
    MX_VECTOR(Variable) variables; // each is named for its place here
} Writer;

typedef struct {
    const Sort *wanted;
    const Sort *any;        // NULL until it is needed
    const Sort *comparable; // likewise
    size_t first_variable;
    unsigned depth;
} Form;

// Once the bytes run out every choice is the first, which soon ends the program.
static size_t choose(Writer *writer, size_t choices) {
    if (writer->count == 0)
        return 0;
    writer->count--;
    return *writer->bytes++ % choices;
}

static const char *choose_form(Writer *writer, const char *const forms[MOST_FORMS]) {
    size_t count = 1;
    while (count < MOST_FORMS && forms[count])
        count++;
    return forms[choose(writer, count)];
}

static const Sort *sort_for(Writer *writer, Form *form, char letter) {
    if (letter == 'a' && !form->any)
        form->any = &sorts[choose(writer, MX_COUNT(sorts))];
    if (letter == 'c' && !form->comparable)
        form->comparable = &sorts[choose(writer, COMPARABLE_SORTS)];
    for (size_t i = 0; i < MX_COUNT(sorts); i++)
        if (sorts[i].letter == letter)
            return &sorts[i];
    return letter == 'a' ? form->any : letter == 'c' ? form->comparable : form->wanted;
}

static void write_form(Writer *writer, const char *text, Form form);

static void write_name(Writer *writer, size_t variable) {
    mx_text_printf(&writer->text, "v%zu", variable);
}

static void add_variable(Writer *writer, const Sort *sort) {
    MX_PUSH(writer->text.arena, writer->variables, (Variable){sort, WAITING});
}

// The innermost of its type, or one further out. False if there is none.
static bool write_variable(Writer *writer, const Sort *sort, size_t skipped) {
    size_t found = SIZE_MAX;
    for (size_t i = writer->variables.count, seen = 0; i-- > 0 && seen <= skipped;)
        if (writer->variables.items[i].sort == sort &&
            writer->variables.items[i].state == IN_SCOPE) {
            found = i;
            seen++;
        }
    if (found != SIZE_MAX)
        write_name(writer, found);
    return found != SIZE_MAX;
}

static void write_expression(Writer *writer, const Sort *sort, unsigned depth) {
    enum { VARIABLES = 3, CHOICES = 8 };
    size_t choice = depth < MOST_DEPTH ? choose(writer, CHOICES) : 0;
    if (choice < VARIABLES && write_variable(writer, sort, choice))
        return;
    const char *text =
        choice == 0 ? sort->forms[0]
                    : choose_form(writer, choice >= CHOICES - 2 ? forms_of_any_type : sort->forms);
    size_t outside = writer->variables.count;
    write_form(writer, text, (Form){sort, .first_variable = outside, .depth = depth + 1});
    writer->variables.count = outside;
}

static void write_pattern(Writer *writer, const Sort *sort, Form form) {
    enum { NAME, OTHER_NAME, WILDCARD, NAMED_SHAPE, CHOICES = 6 };
    size_t choice = sort->patterns[0] ? choose(writer, CHOICES) : NAME;
    if (choice == WILDCARD) {
        mx_text_add(&writer->text, "_");
        return;
    }
    if (choice <= NAMED_SHAPE) {
        write_name(writer, writer->variables.count);
        mx_text_add(&writer->text, choice == NAMED_SHAPE ? "@" : "");
        add_variable(writer, sort);
    }
    if (choice >= NAMED_SHAPE)
        write_form(writer, choose_form(writer, sort->patterns), form);
}

// Returns the last character of the mark.
static const char *write_hole(Writer *writer, const char *mark, Form *form) {
    if (*mark == '=')
        mx_text_add(&writer->text, sort_for(writer, form, *++mark)->name);
    else if (*mark >= '0' && *mark <= '9')
        write_name(writer, form->first_variable + (size_t)(*mark - '0'));
    else
        write_expression(writer, sort_for(writer, form, *mark), form->depth);
    return mark;
}

static void change_scope(Writer *writer, const Form *form, bool opens) {
    for (size_t i = form->first_variable; i < writer->variables.count; i++) {
        Variable *variable = &writer->variables.items[i];
        variable->state = opens && variable->state != CLOSED ? IN_SCOPE : CLOSED;
    }
}

static void write_form(Writer *writer, const char *text, Form form) {
    for (; *text; text++) {
        if (*text == '#')
            text = write_hole(writer, text + 1, &form);
        else if (*text == '~')
            write_pattern(writer, sort_for(writer, &form, *++text), form);
        else if (*text == '?')
            add_variable(writer, sort_for(writer, &form, *++text));
        else if (*text == '!' || *text == '^')
            change_scope(writer, &form, *text == '!');
        else
            mx_text_add_bytes(&writer->text, text, 1);
        if (*text == '\n')
            mx_text_repeat(&writer->text, "\t", form.depth);
    }
}

MxText grammar_program(MxArena *arena, const uint8_t *bytes, size_t count) {
    Writer writer = {bytes, count, mx_text(arena), {0}};
    const char *program = choose_form(&writer, programs);
    write_form(&writer, program, (Form){.wanted = &sorts[choose(&writer, MX_COUNT(sorts))]});
    return writer.text;
}
