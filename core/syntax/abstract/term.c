// A term becomes the nodes of the source that it stands for, so no later phase has rules for it.
// Each function has the form that it reads above it, and that source.
#include "syntax/abstract/term.h"

#include "syntax/abstract/forms.h"

// One term, as it is being read.
typedef struct {
    Parser *parser;
    Mark mark; // at its head
    Form form;
} Reader;

void parser_note_forms(Parser *parser) {
    parser->forms = forms_find(parser->arena, &parser->tree->lexed);
    parser->unbound_symbol = parser->tree->lexed.symbol_count++;
}

static Form form_at(const Parser *parser, const Token *token) {
    return token->kind == TOKEN_CONSTRUCTOR ? parser->forms[token->name->index] : (Form){0};
}

// `Head` is the predefined `head` whatever the file calls that, so nothing can bind its symbol.
static const Symbol *unbound_symbol(Parser *parser, const char *text, Op op) {
    Symbol symbol = {text, parser->unbound_symbol, op, name_is_operator(text),
                     primitive_is_constructor(op)};
    return mx_arena_copy(parser->arena, &symbol, sizeof symbol);
}

static Node *finish(Parser *parser, Mark mark, NodeKind kind) {
    Node *node = parser_finish(parser, mark, kind);
    node->is_abstract = node->holds_abstract = true;
    return node;
}

static bool at_operand(const Parser *parser) {
    return token_starts_pattern(parser_peek(parser)) && !parser_at_entry_end(parser);
}

static void complain(Reader *reader, const char *complaint) {
    Parser *parser = reader->parser;
    const Token *head = reader->mark.token;
    const char *name = head->name ? head->name->text : "Fun";
    const Token *place =
        at_operand(parser) || parser_at(parser, TOKEN_UNKNOWN) ? parser->token : head;
    report_error(parser->report, "abstract-syntax", place->span, "this `%s` %s", name, complaint);
    report_help(parser->report,
                "It is written `(%s %s)`. An operand with parts has parentheses of its own.", name,
                reader->form.operands);
    parser->report->muted = true;
}

// The token after `x.`, or NULL if that is not what comes here.
static const Token *after_binder(const Token *token) {
    const Token *dot = token_variable(token) ? token_after_atom(token) : NULL;
    return dot && token_is_spelt(dot, ".") ? dot + 1 : NULL;
}

// Of the (x. e) or x.e that starts at a token.
static const Token *first_binder(const Token *token) {
    return token + (token->kind == TOKEN_OPEN_PAREN && !token_variable(token));
}

static void read_operand(Reader *reader) {
    Parser *parser = reader->parser;
    const Token *token = parser_peek(parser);
    if (token->kind == TOKEN_UNKNOWN)
        complain(reader, "needs a term here, and a frame's □ or a trace's … is none");
    else if (!at_operand(parser))
        complain(reader, "has too few operands");
    else if (form_at(parser, token).kind != FORM_NONE)
        complain(reader,
                 mx_sprintf(parser->arena, "needs parentheses around its `%s`", token->name->text));
    else if (!token_opens_function(token) && after_binder(first_binder(token)))
        complain(reader, "binds no variable here");
    else
        parse_atom(parser);
    if (parser->token == token || token->kind == TOKEN_END)
        parser_placeholder(parser, NODE_MISSING);
}

// x.  With `makes_node` false, it is only passed over.
static void read_binder(Reader *reader, bool makes_node) {
    Parser *parser = reader->parser;
    const Token *after = after_binder(parser_peek(parser));
    if (after && makes_node)
        parser_leaf_ahead(parser, NODE_BINDER, token_variable(parser->token));
    else if (makes_node)
        parser_placeholder(parser, NODE_BINDER);
    if (after)
        parser->token = MX_MIN(after, parser->fence);
    else
        complain(reader, "needs a variable and a dot here");
}

// The course leaves out the parentheses of a last (x. e). Gives the opening one, or NULL.
static const Token *open_scope(Parser *parser) {
    const Token *token = parser_peek(parser);
    return first_binder(token) > token ? parser_advance(parser) : NULL;
}

static void read_body(Reader *reader, const Token *opener) {
    Parser *parser = reader->parser;
    const Token *token = parser_peek(parser);
    if (after_binder(token))
        complain(reader, "binds too many variables");
    if (opener)
        parse_enclosed(parser, parse_expression);
    else
        parse_expression(parser);
}

static void close_scope(Parser *parser, const Token *opener) {
    if (opener)
        parser_expect(parser, TOKEN_CLOSE_PAREN, opener);
}

// Num 3  is  3
static NodeKind read_number(Reader *reader) {
    Parser *parser = reader->parser;
    const Token *token = parser_peek(parser);
    token += token->kind == TOKEN_OPEN_PAREN && token->partner == 3;
    if (token[token_is_operator(token, OP_SUBTRACT)].kind != TOKEN_INTEGER) {
        complain(reader, "needs an integer");
        parser_placeholder(parser, NODE_MISSING);
        return NODE_PARENS;
    }
    Mark mark = parser_mark(parser);
    bool negative = parser_accept(parser, TOKEN_OPERATOR);
    parse_atom(parser);
    if (negative)
        parser_finish(parser, mark, NODE_NEGATE);
    return NODE_PARENS;
}

// Lit True  is  True
static NodeKind read_literal(Reader *reader) {
    if (parser_at(reader->parser, TOKEN_NAME))
        complain(reader, "needs a value: a variable stands by itself");
    read_operand(reader);
    return NODE_PARENS;
}

static NodeKind read_operands(Reader *reader, unsigned count, NodeKind kind) {
    while (count-- > 0)
        read_operand(reader);
    return kind;
}

// Plus a b  is  (+) a b
static NodeKind read_operation(Reader *reader) {
    const Token *head = reader->mark.token;
    parser_leaf_ahead(reader->parser, NODE_NAME, head)->name =
        unbound_symbol(reader->parser, head->name->text, reader->form.op);
    return read_operands(reader, primitives[reader->form.op].arity, NODE_APPLY);
}

// A member of a Letrec that has its own name for itself means the same by it as the group does.
static bool names_itself(const Reader *reader, const Token *name) {
    const Parser *parser = reader->parser;
    bool is_member = parser->member.head == reader->mark.token && parser->member.name == name->name;
    return !is_member && !token_is_spelt(name, "_");
}

// f.x.e  is  recfun f x = e;  _.x.e  and  x.e  are  \x -> e
static NodeKind read_function_inside(Reader *reader, const Token *opener) {
    Parser *parser = reader->parser;
    Mark binding = parser_mark(parser);
    const Token *second = after_binder(parser_peek(parser));
    bool has_two = second && after_binder(second);
    bool is_recursive = has_two && names_itself(reader, token_variable(binding.token));
    if (has_two)
        read_binder(reader, is_recursive);
    read_binder(reader, true);
    read_body(reader, opener);
    if (is_recursive)
        parser_finish(parser, binding, NODE_BINDING);
    close_scope(parser, opener);
    return is_recursive ? NODE_RECFUN : NODE_LAMBDA;
}

// Recfun t u (f.x. e)  is  (recfun f x = e) :: t -> u.  The types are read last, as they stand
// there.
static NodeKind read_function(Reader *reader) {
    Parser *parser = reader->parser;
    const Token *types = parser->token;
    const Token *result = after_binder(first_binder(types)) ? NULL : token_after_atom(types);
    const Token *scope = result ? token_after_atom(result) : NULL;
    if (!scope || scope >= parser->fence || !after_binder(first_binder(scope)))
        return read_function_inside(reader, open_scope(parser));
    parser->token = scope;
    finish(parser, reader->mark, read_function_inside(reader, open_scope(parser)));
    const Token *end = parser->token;
    parser->token = types;
    Mark scheme = parser_mark(parser);
    for (unsigned i = 0; i < 2; i++) {
        if (parse_type_argument(parser))
            continue;
        complain(reader, "needs a type here");
        parser_placeholder(parser, NODE_MISSING);
    }
    parser_finish(parser, scheme, NODE_TYPE_FUNCTION);
    parser_finish(parser, scheme, NODE_SCHEME);
    parser->token = end;
    return NODE_ANNOTATED;
}

// Let a (x. e)  is  let x = a in e.  The binder's node comes first, as it does there.
static NodeKind read_let(Reader *reader) {
    Parser *parser = reader->parser;
    Mark binding = parser_mark(parser);
    const Token *scope = token_after_atom(parser_peek(parser));
    const Token *body = scope && scope < parser->fence ? after_binder(first_binder(scope)) : NULL;
    bool has_binder = body && body <= parser->fence;
    if (has_binder)
        parser_leaf_ahead(parser, NODE_BINDER, token_variable(first_binder(scope)));
    else
        parser_placeholder(parser, NODE_BINDER);
    read_operand(reader);
    // The binding must reach its binder even past a broken operand.
    if (has_binder && parser->token < scope)
        parser->token = MX_MIN(scope, parser->fence);
    const Token *opener = open_scope(parser);
    read_binder(reader, false);
    finish(parser, binding, NODE_BINDING);
    read_body(reader, opener);
    close_scope(parser, opener);
    return NODE_LET;
}

// f = e
static void read_member(Reader *reader) {
    Parser *parser = reader->parser;
    Mark mark = parser_mark(parser);
    const Token *name = token_variable(parser_peek(parser));
    if (!name || token_after_atom(mark.token)->kind != TOKEN_EQUALS) {
        complain(reader, "needs a name and `=` here");
        return;
    }
    parser_leaf_ahead(parser, NODE_BINDER, name);
    parser->token = MX_MIN(token_after_atom(mark.token) + 1, parser->fence);
    parser->member.head = parser->token + parser_at(parser, TOKEN_OPEN_PAREN);
    parser->member.name = name->name;
    parse_enclosed(parser, parse_expression);
    parser_finish(parser, mark, NODE_BINDING);
}

// Letrec (f = a; g = b) e  is  letrec f = a; g = b in e
static NodeKind read_letrec(Reader *reader) {
    const Token *opener = open_scope(reader->parser);
    do
        read_member(reader);
    while (opener && parser_accept(reader->parser, TOKEN_SEMICOLON));
    close_scope(reader->parser, opener);
    read_operand(reader);
    return NODE_LETREC;
}

// The pattern that an arm's place implies, such as the `Inl x` of a Case's first.
static void read_implied_pattern(Reader *reader, Op constructor) {
    Parser *parser = reader->parser;
    Mark mark = parser_mark(parser);
    if (constructor != OP_PAIR)
        parser_finish(parser, mark, NODE_NAME)->name =
            unbound_symbol(parser, primitives[constructor].name, constructor);
    for (unsigned i = 0; i < primitives[constructor].arity; i++)
        read_binder(reader, true);
    parser_finish(parser, mark, constructor == OP_PAIR ? NODE_PATTERN_TUPLE : NODE_PATTERN_APPLY);
}

// (x. e), with the fields of a constructor for variables; with OP_NONE, one for the whole value.
static void read_arm(Reader *reader, Op constructor) {
    Parser *parser = reader->parser;
    const Token *opener = constructor == OP_NIL ? NULL : open_scope(parser);
    Mark mark = parser_mark(parser);
    if (constructor == OP_NONE)
        read_binder(reader, true);
    else
        read_implied_pattern(reader, constructor);
    if (constructor == OP_NIL)
        read_operand(reader);
    else
        read_body(reader, opener);
    parser_finish(parser, mark, NODE_ARM);
    close_scope(parser, opener);
}

// Case e (x. a) (y. b)   is  case e of Inl x -> a; Inr y -> b,  and likewise ListCase
// LetPair e (x.y. a)     is  case e of (x, y) -> a
// Try e (x. a)           is  try e handle x => a
static NodeKind read_arms(Reader *reader, Op first, NodeKind kind) {
    read_operand(reader);
    read_arm(reader, first);
    if (primitive_opposite(first) != OP_NONE)
        read_arm(reader, primitive_opposite(first));
    return kind;
}

// Match e (p. a) (q. b)  is  case e of p -> a; q -> b
static NodeKind read_match(Reader *reader) {
    Parser *parser = reader->parser;
    read_operand(reader);
    while (at_operand(parser) && parser_at(parser, TOKEN_OPEN_PAREN)) {
        const Token *opener = parser_advance(parser);
        Mark mark = parser_mark(parser);
        parse_enclosed(parser, parse_pattern);
        if (token_is_spelt(parser_peek(parser), "."))
            parser_advance(parser);
        else
            complain(reader, "needs a dot after each pattern");
        read_body(reader, opener);
        parser_finish(parser, mark, NODE_ARM);
        close_scope(parser, opener);
    }
    return NODE_CASE;
}

static NodeKind read_form(Reader *reader) {
    switch (reader->form.kind) {
    case FORM_NUM:
        return read_number(reader);
    case FORM_LIT:
        return read_literal(reader);
    case FORM_IF:
        return read_operands(reader, 3, NODE_IF);
    case FORM_APPLY:
        return read_operands(reader, 2, NODE_APPLY);
    case FORM_FUN:
        return read_function(reader);
    case FORM_LET:
        return read_let(reader);
    case FORM_LETREC:
        return read_letrec(reader);
    case FORM_LET_PAIR:
        return read_arms(reader, OP_PAIR, NODE_CASE);
    case FORM_CASE:
        return read_arms(reader, OP_INL, NODE_CASE);
    case FORM_LIST_CASE:
        return read_arms(reader, OP_NIL, NODE_CASE);
    case FORM_TRY:
        return read_arms(reader, OP_NONE, NODE_TRY);
    case FORM_MATCH:
        return read_match(reader);
    default:
        return read_operation(reader);
    }
}

bool parse_abstract_term(Parser *parser) {
    Reader reader = {parser, parser_mark(parser), form_at(parser, parser_peek(parser))};
    if (reader.form.kind == FORM_NONE)
        return false;
    parser_advance(parser);
    Node *node = finish(parser, reader.mark, read_form(&reader));
    node->op = reader.form.kind == FORM_LET_PAIR ? OP_PAIR : OP_NONE;
    if (at_operand(parser))
        complain(&reader, "has too many operands");
    return true;
}

// The last token of `Prelude.map` or `Prelude.++`, or NULL.
static const Token *end_of_qualified_name(const Parser *parser, const Token *token) {
    if (token->kind != TOKEN_CONSTRUCTOR || strcmp(token->name->text, "Prelude") != 0 ||
        parser->tree->text[token->span.end] != '.')
        return NULL;
    if (!token_is_spelt(token + 1, "."))
        return token + 1;
    return token[2].kind == TOKEN_NAME && token[2].span.start == token[1].span.end ? token + 2
                                                                                   : NULL;
}

// A trace writes one of the prelude's names so if the file has taken it.
static bool parse_qualified_name(Parser *parser) {
    Mark mark = parser_mark(parser);
    const Token *last = end_of_qualified_name(parser, parser_peek(parser));
    if (!last || last >= parser->fence)
        return false;
    parser->token = last + 1;
    Node *node = finish(parser, mark, NODE_NAME);
    const char *text = mx_strndup(parser->arena, parser->tree->text + node->span.start,
                                  node->span.end - node->span.start);
    const char *plain = name_without_qualifier(text);
    node->name = unbound_symbol(parser, text, primitive_named(plain, strlen(plain)));
    node->head = node->span;
    return true;
}

bool parse_abstract_atom(Parser *parser) {
    if (!token_opens_function(parser_peek(parser)))
        return parse_qualified_name(parser);
    Reader reader = {parser, parser_mark(parser), {FORM_FUN, .operands = "(f.x. e)"}};
    finish(parser, reader.mark, read_function_inside(&reader, parser_advance(parser)));
    return true;
}
