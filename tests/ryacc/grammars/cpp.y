// C++ types in tags, and several start symbols.
%require "3.2"
%language "c++"
%define api.value.type variant
%define api.token.constructor
%define api.namespace {calc::syntax}
%param {driver& state} {int depth}
%token <std::map<std::string, std::vector<int>>> TABLE
%token <auto (*)(int) -> int> FUNCTION
%nterm <std::pair<int, int>> pair
%start items pair
%%
items: %empty | items pair { auto text = "}"; /* /* */ } ;
pair: TABLE <int>{ $$ = 1; }[one] FUNCTION { $$ = {$one, 2}; } ;
