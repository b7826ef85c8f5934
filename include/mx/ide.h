// The editor features, in byte offsets and plain structs. Each works on half-typed code, and puts
// its answer in the arena that it is given.
#ifndef MX_IDE_H
#define MX_IDE_H

#include "mx/live.h"

// Hover.

typedef enum {
    MX_BLOCK_CODE,
    MX_BLOCK_FORMULA, // lines of mathematics, which keep their shape
    MX_BLOCK_COMMENT, // the user's words, to be shown as they are
    MX_BLOCK_NOTE,    // ours, with names in backticks
    MX_BLOCK_TABLE,
} MxBlockKind;

enum { MX_MOST_TABLE_COLUMNS = 4 };

typedef struct {
    const char *cells[MX_MOST_TABLE_COLUMNS];
} MxRow;

typedef enum {
    MX_COLUMN_TEXT,
    MX_COLUMN_CODE,
    MX_COLUMN_NUMBER,
} MxColumnKind;

typedef struct {
    MxBlockKind kind;
    const char *text;
    size_t column_count;
    MxColumnKind columns[MX_MOST_TABLE_COLUMNS];
    MX_VECTOR(MxRow) rows; // the first is the heading
} MxBlock;

typedef MX_VECTOR(MxBlock) MxBlocks;

typedef struct {
    MxSpan span;
    MxBlocks blocks; // none if there is nothing to say
} MxHover;

MxHover mx_hover(MxArena *arena, const MxView *view, uint32_t offset);

// Names.

typedef struct {
    MxSpan here; // the name at the offset
    MxSpan definition;
    bool is_imported; // the definition is in mx_prelude()
    MxSpans uses;     // a signature, a later clause and a fixity declaration each count as one
} MxReferences;

// False unless the offset is on a name that the file or the prelude defines.
bool mx_references(MxArena *arena, const MxProgram *program, uint32_t offset,
                   MxReferences *references);

// Why the name at an offset cannot be renamed at all, or NULL.
const char *mx_rename_obstacle(MxArena *arena, const MxProgram *program, uint32_t offset,
                               MxSpan *name);
// Returns why not, or NULL with the edits.
const char *mx_rename(MxArena *arena, const MxProgram *program, uint32_t offset,
                      const char *new_name, MxEdits *edits);

// Completion and signature help.

typedef enum {
    MX_SYMBOL_FUNCTION,
    MX_SYMBOL_VALUE,
    MX_SYMBOL_PARAMETER,
    MX_SYMBOL_CONSTRUCTOR,
    MX_SYMBOL_TYPE,
    MX_SYMBOL_TYPE_VARIABLE,
    MX_SYMBOL_KEYWORD,
    MX_SYMBOL_NUMBER,
    MX_SYMBOL_OPERATOR,
    MX_SYMBOL_COMMENT,
    MX_SYMBOL_STRING,
    MX_SYMBOL_SNIPPET, // in completions alone
} MxSymbolKind;

typedef struct {
    const char *label;
    MxSymbolKind kind;
    const char *detail;        // a name's type, or what a snippet makes; or NULL
    const char *documentation; // plain text, or NULL
    const char *snippet;       // with $1 placeholders, for MX_SYMBOL_SNIPPET
} MxCompletion;

typedef struct {
    MxSpan word;                   // what a completion replaces
    MX_VECTOR(MxCompletion) items; // best first
} MxCompletions;

MxCompletions mx_completions(MxArena *arena, const MxProgram *program, uint32_t offset);

typedef struct {
    MxSpan in_label;
    const char *name; // or NULL
} MxParameter;

typedef struct {
    const char *label; // "merge :: [Int] -> [Int] -> [Int]"
    const char *documentation;
    MX_VECTOR(MxParameter) parameters;
    uint32_t active;
} MxSignature;

bool mx_signature_help(MxArena *arena, const MxProgram *program, uint32_t offset,
                       MxSignature *signature);

// Structure.

typedef struct MxSymbol MxSymbol;
typedef MX_VECTOR(MxSymbol) MxSymbols;

struct MxSymbol {
    const char *name;
    const char *type; // or NULL
    MxSymbolKind kind;
    MxSpan span;
    MxSpan name_span;
    MxSymbols children;
};

MxSymbols mx_symbols(MxArena *arena, const MxProgram *program);

typedef struct {
    uint32_t first_line;
    uint32_t last_line;
    bool is_comment;
} MxFold;

typedef MX_VECTOR(MxFold) MxFolds;

MxFolds mx_folds(MxArena *arena, const MxProgram *program);

// Ever larger spans around an offset. There is always at least one.
MxSpans mx_selection_ranges(MxArena *arena, const MxProgram *program, uint32_t offset);

typedef struct {
    MxSpan span; // within one line
    MxSymbolKind kind;
    bool is_definition;
    bool is_predefined;
} MxToken;

typedef MX_VECTOR(MxToken) MxTokens;

MxTokens mx_semantic_tokens(MxArena *arena, const MxProgram *program, MxSpan range);

// Code actions.

typedef enum {
    MX_ACTION_FIX,
    MX_ACTION_REWRITE,
    MX_ACTION_EXTRACT,
    MX_ACTION_COMMAND,
} MxActionKind;

// A set of kinds.
typedef unsigned MxActionKinds;
#define MX_ACTIONS_OF(kind) (1U << (kind))
#define MX_ALL_ACTIONS (~0U)

typedef struct {
    MxActionKind kind;
    const char *title;
    MxEdits edits;
    const MxDiagnostic *diagnostic; // of a fix
    MxCommand command;              // of MX_ACTION_COMMAND
} MxAction;

typedef MX_VECTOR(MxAction) MxActions;

// Every edit among them has been tried on the file, which takes time: ask only for what is wanted.
MxActions mx_actions(MxArena *arena, const MxView *view, MxSpan range, MxActionKinds wanted);

#endif
