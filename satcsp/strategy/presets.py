"""The named strategies. Each is a list of changes from the first choice of every part."""

_CDCL = (
    "look-ahead=unit,look-back=asserting,learn=first-uip,store=tiered,"
    "variable-order=vsids,value-order=saved,restarts=alternating"
)
AUTO_CNF = _CDCL + ",variable-order=alternating,value-order=target,preprocess=full"
# The solvers from Chaff on knew none of the later refinements of first-UIP analysis.
_EARLY_CDCL = (
    "look-ahead=unit,look-back=asserting,learn=first-uip,variable-order=vsids,"
    "shrink=off,reason-bump=off"
)
AUTO_CSP = (
    f"{_CDCL},learn=adaptive,variable-order=dom-wdeg,restarts=geometric:30,preprocess=full,"
    "shrink=off,reason-bump=off"
)

# Each preset: what it changes from the defaults, and what it is.
PRESETS = {
    "auto": (AUTO_CNF, "The fastest that satcsp has for the input; the default."),
    "cdcl": (_CDCL, "Conflict-driven clause learning."),
    "dpll": ("look-ahead=unit,variable-order=two-clause", "Davis, Putnam, Logemann and Loveland."),
    "sat-cbj-learn": (
        "look-back=conflict,learn=jumpback,variable-order=unit-first",
        "Jumpback learning on clauses, a level for every variable.",
    ),
    "relsat": (
        "look-ahead=unit,look-back=conflict,learn=jumpback,store=relevance:4,"
        "variable-order=two-clause",
        "DPLL with backjumping and relevance-bounded learning.",
    ),
    "grasp": (
        "look-ahead=unit,look-back=conflict,learn=grasp,store=size:20+relevance:1,"
        "variable-order=two-clause,minimise=off,shrink=off,reason-bump=off",
        "After GRASP (Marques-Silva and Sakallah 1996).",
    ),
    "chaff": (
        f"{_EARLY_CDCL},minimise=off,store=relevance:100,restarts=geometric:700",
        "After Chaff (Moskewicz and others 2001).",
    ),
    "minisat": (
        f"{_EARLY_CDCL},store=activity,value-order=saved,restarts=luby:100",
        "After MiniSat 2.2 (Eén and Sörensson 2003).",
    ),
    "glucose": (
        f"{_EARLY_CDCL},store=glue,value-order=saved,restarts=glue",
        "After Glucose 2 (Audemard and Simon 2009).",
    ),
    "dvfc": ("look-ahead=forward,variable-order=dom", "Forward checking, smallest domain first."),
    "cycle-cutset": (
        "look-ahead=arc,variable-order=cutset",
        "Search a cutset; the forest that remains needs no backtracking.",
    ),
    "random-learn": (
        "look-back=conflict,learn=jumpback,variable-order=random,value-order=random,"
        "restarts=always",
        "Non-systematic randomized learning.",
    ),
    "bt": ("", "Chronological backtracking."),
    "bj": ("look-back=gaschnig", "Gaschnig's backjumping."),
    "gbj": ("look-back=graph", "Graph-based backjumping."),
    "gbj-p": ("look-back=graph-global", "Graph-based backjumping as Prosser measured it."),
    "cbj": ("look-back=conflict", "Conflict-directed backjumping."),
    "dynamic-bt": (
        "look-back=dynamic",
        "Ginsberg's dynamic backtracking. It tests a value only when it tries it, and its checks "
        "include those that put the kept decisions back.",
    ),
    "bm": ("look-ahead=backmark", "Backmarking."),
    "bmj": ("look-ahead=backmark,look-back=gaschnig", "Backmarking and backjumping."),
    "bm-cbj": ("look-ahead=backmark,look-back=conflict", "Backmarking and CBJ."),
    "bmj2": ("look-ahead=backmark2,look-back=gaschnig", "BMJ that never checks more than BM."),
    "bm-cbj2": ("look-ahead=backmark2,look-back=conflict", "BM-CBJ that never checks more."),
    "fc": ("look-ahead=forward", "Forward checking."),
    "fc-bj": ("look-ahead=forward,look-back=gaschnig", "Forward checking and backjumping."),
    "fc-cbj": ("look-ahead=forward,look-back=conflict", "Forward checking and CBJ."),
    "bj-d2c": ("look-back=gaschnig,delete=leaf", "BJ with directed 2-consistency."),
    "cbj-dkc": ("look-back=conflict,delete=dead-end", "CBJ with directed k-consistency."),
    "fc-d2c": ("look-ahead=forward,delete=wipe-out", "FC with directed 2-consistency."),
    "mac": ("look-ahead=mac", "Maintaining arc consistency."),
}
