// Symbols, folding, selection ranges and semantic tokens.
#include "lsp/features/handlers.h"
#include "lsp/session/convert.h"
#include "lsp/session/workspace.h"
#include "mx/ide.h"

#include <ctype.h>

static int symbol_kind(const MxSymbol *symbol) {
    enum { KIND_ENUM = 10, KIND_FUNCTION = 12, KIND_VARIABLE = 13, KIND_ENUM_MEMBER = 22 };
    return symbol->kind == MX_SYMBOL_FUNCTION      ? KIND_FUNCTION
           : symbol->kind == MX_SYMBOL_TYPE        ? KIND_ENUM
           : symbol->kind == MX_SYMBOL_CONSTRUCTOR ? KIND_ENUM_MEMBER
                                                   : KIND_VARIABLE;
}

static json_t *nested_symbols(const Document *document, MxSymbols symbols) {
    json_t *array = json_array();
    MX_EACH (const MxSymbol, symbol, symbols) {
        json_t *json =
            json_pack("{s:o, s:i, s:o, s:o, s:o}", "name", json_text(symbol->name), "kind",
                      symbol_kind(symbol), "range", document_range(document, symbol->span),
                      "selectionRange", document_range(document, symbol->name_span), "children",
                      nested_symbols(document, symbol->children));
        json_set_text(json, "detail", symbol->type);
        json_array_append_new(array, json);
    }
    return array;
}

// The query's characters must come in order, in either case, as editors' pickers expect.
static bool matches(const char *name, const char *query) {
    for (; *name && *query; name++)
        query += tolower((unsigned char)*name) == tolower((unsigned char)*query);
    return *query == '\0';
}

static void add_flat_symbols(json_t *array, const Document *document, MxSymbols symbols,
                             const char *container, const char *query) {
    MX_EACH (const MxSymbol, symbol, symbols) {
        if (matches(symbol->name, query)) {
            json_t *json = json_pack("{s:o, s:i, s:o}", "name", json_text(symbol->name), "kind",
                                     symbol_kind(symbol), "location",
                                     document_location(document, symbol->span));
            json_set_text(json, "containerName", container);
            json_array_append_new(array, json);
        }
        add_flat_symbols(array, document, symbol->children, symbol->name, query);
    }
}

json_t *on_document_symbol(Request *request) {
    MxSymbols symbols = mx_symbols(request->arena, request->program);
    if (request->session->client.nested_symbols)
        return nested_symbols(request->document, symbols);
    json_t *array = json_array();
    add_flat_symbols(array, request->document, symbols, NULL, "");
    return array;
}

json_t *on_workspace_symbol(Request *request) {
    const char *query = json_string_value(json_object_get(request->params, "query"));
    if (!query)
        return request_fail(request, RPC_INVALID_PARAMS, "`query` must be a string");
    json_t *array = json_array();
    for (Document *document = request->session->documents; document; document = document->next)
        add_flat_symbols(array, document, mx_symbols(request->arena, workspace_analyse(document)),
                         NULL, query);
    return array;
}

json_t *on_folding_range(Request *request) {
    MxFolds folds = mx_folds(request->arena, request->program);
    json_t *array = json_array();
    MX_EACH (const MxFold, fold, folds)
        json_array_append_new(array, json_pack("{s:i, s:i, s:s*}", "startLine", fold->first_line,
                                               "endLine", fold->last_line, "kind",
                                               fold->is_comment ? "comment" : NULL));
    return array;
}

json_t *on_selection_range(Request *request) {
    const json_t *positions = json_object_get(request->params, "positions");
    if (!json_is_array(positions))
        return request_fail(request, RPC_INVALID_PARAMS, "`positions` must be an array");
    json_t *array = json_array();
    for (size_t i = 0; i < json_array_size(positions); i++) {
        uint32_t offset;
        if (!request_offset(request, json_array_get(positions, i), &offset)) {
            json_decref(array);
            return NULL;
        }
        MxSpans spans = mx_selection_ranges(request->arena, request->program, offset);
        json_t *range = NULL;
        for (size_t level = spans.count; level-- > 0;)
            range =
                json_pack("{s:o, s:o*}", "range",
                          document_range(request->document, spans.items[level]), "parent", range);
        json_array_append_new(array, range);
    }
    return array;
}

// In the order of MxSymbolKind, so that a kind is its own index in the legend.
json_t *semantic_token_legend(void) {
    return json_pack("{s:[sssssssssss], s:[ss]}", "tokenTypes", "function", "variable", "parameter",
                     "enumMember", "type", "typeParameter", "keyword", "number", "operator",
                     "comment", "string", "tokenModifiers", "declaration", "defaultLibrary");
}

json_t *on_semantic_tokens(Request *request) {
    const json_t *given = json_object_get(request->params, "range");
    MxSpan range = {0, UINT32_MAX};
    if (given && !request_span(request, given, &range))
        return NULL;
    const MxLines *lines = mx_program_lines(request->program);
    MxColumnUnit unit = request->session->client.unit;
    MxTokens tokens = mx_semantic_tokens(request->arena, request->program, range);
    json_t *data = json_array();
    MxPosition previous = {0, 0};
    MX_EACH (const MxToken, token, tokens) {
        MxPosition start = mx_lines_position(lines, token->span.start, unit);
        uint32_t numbers[] = {start.line - previous.line,
                              start.column - (start.line == previous.line ? previous.column : 0),
                              mx_lines_position(lines, token->span.end, unit).column - start.column,
                              token->kind,
                              (uint32_t)(token->is_definition | token->is_predefined << 1)};
        for (size_t i = 0; i < MX_COUNT(numbers); i++)
            json_array_append_new(data, json_integer(numbers[i]));
        previous = start;
    }
    return json_pack("{s:o}", "data", data);
}
