# Serves a plain R function as a model, with base R alone. It takes the same actions as
# repfarm_function.py. Its own names live apart, where a model's rm(list = ls()) cannot reach.
local(envir = new.env(parent = baseenv()), {

  # JSON

  read_json <- function(text) {
    pattern <- '"(?:[^"\\\\]++|\\\\.)*+"|[][{}]|[^][{}",:\\s]+'
    tokens <- regmatches(text, gregexpr(pattern, text, perl = TRUE))[[1]]
    at <- 0
    take <- function() tokens[at <<- at + 1]
    items_until <- function(end) {
      items <- list()
      while (tokens[at + 1] != end) items[length(items) + 1] <- list(value())
      take()
      items
    }
    value <- function() {
      token <- take()
      switch(substr(token, 1, 1),
        "{" = {
          items <- items_until("}")
          keys <- seq_along(items) %% 2 == 1
          structure(items[!keys], names = as.character(items[keys]))
        },
        "[" = simplified(items_until("]")),
        "\"" = unescaped(substr(token, 2, nchar(token) - 1)),
        t = TRUE, f = FALSE, n = NULL,
        as.numeric(token)
      )
    }
    value()
  }

  simplified <- function(items) {
    single <- vapply(items, function(item) is.atomic(item) && length(item) == 1, NA)
    if (!length(items)) return(numeric())
    if (all(single) && length(unique(lapply(items, class))) == 1) unlist(items) else items
  }

  unescaped <- function(text) {
    found <- gregexpr("\\\\(u[0-9a-fA-F]{4}|.)", text)
    regmatches(text, found) <- list(vapply(regmatches(text, found)[[1]], function(escape) {
      switch(substr(escape, 2, 2),
        u = intToUtf8(strtoi(substring(escape, 3), 16)),
        n = "\n", t = "\t", r = "\r", b = "\b", f = "\f",
        substring(escape, 2)
      )
    }, ""))
    text
  }

  # Plain ASCII, whatever the locale.
  quoted <- function(text) {
    codes <- utf8ToInt(if (validUTF8(text)) text else iconv(text, "latin1", "UTF-8"))
    codes[codes > 65535] <- 65533
    plain <- codes >= 32 & codes < 127 & codes != 34 & codes != 92
    pieces <- ifelse(plain, intToUtf8(codes, multiple = TRUE), sprintf("\\u%04x", codes))
    paste0("\"", paste(pieces, collapse = ""), "\"")
  }

  numerals <- function(x) {
    text <- sub("Inf", "Infinity", sprintf("%.17g", as.double(x)), fixed = TRUE)
    replace(text, text == "NA", "null")
  }

  # A vector of one is a single value, unless it is wrapped in I().
  json <- function(x) {
    if (is.null(x)) return("null")
    items <- if (is.list(x)) vapply(x, json, "")
      else if (is.character(x)) vapply(x, quoted, "")
      else if (is.logical(x)) ifelse(is.na(x), "null", tolower(x))
      else numerals(x)
    if (!is.null(names(x))) {
      pairs <- paste0(vapply(names(x), quoted, ""), ":", items, collapse = ",")
      return(paste0("{", if (length(x)) pairs, "}"))
    }
    if (!is.list(x) && length(x) == 1 && !inherits(x, "AsIs")) return(items)
    paste0("[", paste(items, collapse = ","), "]")
  }

  # What the model prints goes to its log, and cannot break up a reply.
  logged <- function(work) {
    sink(stderr())
    on.exit(while (sink.number() > 0) sink())
    work
  }

  say <- function(answer) {
    cat(json(answer), "\n", sep = "")
    flush(stdout())
  }

  unusable <- function(...) stop(errorCondition(paste0(...), class = "unusable"))

  listed <- function(names) if (length(names)) paste(names, collapse = ", ") else "none"

  no_such_function <- function(file, name, own) {
    unusable(file, " has no function '", name, "'. It has: ", listed(own), ".")
  }

  # The function and its signature

  load_function <- function(file, name) {
    set.seed(0) # What the file draws as it loads must be the same in every process.
    for (statement in statements_of(file)) eval(statement, globalenv())
    found <- get0(name, globalenv(), mode = "function", inherits = FALSE)
    if (is.null(found)) {
      own <- Filter(function(each) is.function(get(each, globalenv())), ls(globalenv()))
      no_such_function(file, name, own)
    }
    found
  }

  statements_of <- function(file) {
    lines <- readLines(file, warn = FALSE, encoding = "UTF-8")
    if (!all(validUTF8(lines))) lines <- iconv(lines, "latin1", "UTF-8")
    lines <- sub(paste0("^", intToUtf8(65279)), "", lines)
    tryCatch(
      parse(text = lines, keep.source = FALSE, encoding = "UTF-8"),
      error = function(e) unusable(sub("<text>", file, conditionMessage(e), fixed = TRUE))
    )
  }

  is_call_of <- function(x, names) is.call(x) && is.name(x[[1]]) && as.character(x[[1]]) %in% names

  # Mere arithmetic on literals and variables, which is safe to evaluate.
  is_plain <- function(x) {
    plain_calls <- c("c", "list", "(", "-", "+", "*", "/", "^", ":", "rep", "seq")
    !is.call(x) || is_call_of(x, plain_calls) && all(vapply(as.list(x)[-1], is_plain, NA))
  }

  # A function of the same signature, read without running the file. It sees the file's constants
  # only if the file does nothing that could change them.
  stand_in <- function(file, name) {
    statements <- as.list(statements_of(file))
    assigns <- function(s) is_call_of(s, c("<-", "=")) && is.name(s[[2]])
    defines <- function(s) assigns(s) && is_call_of(s[[3]], "function")
    sets <- function(s) assigns(s) && is_plain(s[[3]])
    is_simple <- function(s) defines(s) || sets(s) || is_call_of(s, c("library", "require"))
    simple <- all(vapply(statements, is_simple, NA))
    own <- vapply(Filter(defines, statements), function(s) as.character(s[[2]]), "")
    assigned <- vapply(Filter(assigns, statements), function(s) as.character(s[[2]]), "")
    if (simple && !name %in% assigned) no_such_function(file, name, own)
    if (!name %in% own || sum(assigned == name) > 1) return(NULL)
    scope <- new.env(parent = baseenv())
    if (simple && !"<<-" %in% unlist(lapply(statements, all.names))) {
      for (s in Filter(sets, statements)) try(eval(s, scope), silent = TRUE)
    }
    f <- eval(Filter(defines, statements)[[match(name, own)]][[3]], scope)
    free <- setdiff(unlist(lapply(formals(f), all.vars)), c(names(formals(f)), ls(scope)))
    structure(f, whole = !length(free))
  }

  introspection <- c(
    "environment", "match.call", "sys.call", "sys.function", "get", "get0", "mget", "eval", "ls",
    "UseMethod", "NextMethod", "glue", "source", "formals"
  )

  can_be_given <- function(x) {
    if (is.object(x) || !is.null(dim(x)) || !length(x) || length(x) > 1000) return(FALSE)
    if (is.list(x)) return(all(vapply(x, can_be_given, NA)))
    (is.character(x) || is.logical(x) || is.numeric(x)) && !anyNA(x) && !any(is.infinite(x))
  }

  # NULL unless the default is the same in every call, and a study could give it.
  default_of <- function(f, name) {
    varies <- any(all.vars(formals(f)[[name]]) %in% names(formals(f)))
    if (varies || !is_plain(formals(f)[[name]])) return(NULL)
    value <- tryCatch(eval(formals(f)[[name]], environment(f)), error = function(e) NULL)
    if (can_be_given(value)) value
  }

  signature_of <- function(f, seed_argument) {
    named <- setdiff(names(formals(f)), "...")
    open <- "..." %in% names(formals(f))
    if (is.na(seed_argument)) {
      seed_argument <- intersect("seed", named)
    } else if (!open && !seed_argument %in% named) {
      unusable(
        "The function has no argument '", seed_argument, "' for the seed. It takes: ",
        listed(named), "."
      )
    }
    names <- setdiff(named, seed_argument)
    # An argument that is deparsed also shows what the functions inside take as defaults.
    words <- unlist(strsplit(unlist(lapply(c(formals(f), body(f)), deparse)), "[^[:alnum:]._]+"))
    used <- c(all.names(body(f)), words)
    opaque <- any(introspection %in% used)
    spare_seeds <- if (!length(seed_argument)) intersect(c("random_seed", "rng_seed"), names)
    defaults <- sapply(setdiff(names, spare_seeds), default_of, f = f, simplify = FALSE)
    choices <- if ("match.arg" %in% used) Filter(function(x) is.character(x) && length(x) > 1, defaults)
    bare <- vapply(names, function(name) identical(formals(f)[[name]], quote(expr = )), NA)
    unused <- if (!opaque) setdiff(names, used)
    list(
      names = names, open = open, seed_argument = seed_argument, spare_seeds = spare_seeds,
      defaults = defaults, choices = choices, unused = unused,
      # R asks for a value only when it is used, and missing() can stand in for a default.
      required = if (!"missing" %in% used) setdiff(names[bare], c(spare_seeds, unused)),
      reads_rest = opaque || any(startsWith(used, ".."))
    )
  }

  described <- function(signature) {
    parameter <- function(name) {
      default <- signature$defaults[[name]]
      choices <- as.character(signature$choices[[name]])
      single <- length(default) == 1 && !is.list(default) && is.null(names(default))
      type <- if (length(choices) || single && is.character(default)) "text"
        else if (single && is.logical(default)) "flag"
        else if (single) "number"
        else if (is.numeric(default) && is.null(names(default))) "numbers"
        else "any"
      list(
        name = name, type = type, default = if (!length(choices)) default,
        required = name %in% signature$required, choices = as.list(choices),
        unused = name %in% signature$unused
      )
    }
    list(
      help = "", parameters = lapply(signature$names, parameter),
      supplied = as.list(signature$seed_argument), open = signature$open
    )
  }

  # A value that is the default is left out, so that missing() still says so.
  arguments_for <- function(signature, given) {
    unknown <- setdiff(names(given), signature$names)
    if (length(unknown) && !signature$open) {
      unusable("The model has no parameter '", unknown[1], "'. It takes: ", listed(signature$names), ".")
    }
    for (name in intersect(names(given), signature$names)) {
      default <- signature$defaults[[name]]
      value <- given[[name]]
      if (is.list(value) && is.atomic(default) && !is.null(default)) value <- unlist(value)
      if (is.list(default)) value <- as.list(value)
      whole <- is.numeric(value) && all(value == round(value) & abs(value) < 2^31)
      if (is.integer(default) && whole) storage.mode(value) <- "integer"
      given[[name]] <- if (!identical(value, default)) value
    }
    given
  }

  # What it returns

  is_numbers <- function(x) is.numeric(x) || is.logical(x) || inherits(x, "difftime")

  named_by_time <- function(x) !anyNA(suppressWarnings(as.numeric(names(x))))

  # A flat list by output: a number, a curve as a list, or FALSE for what is neither.
  flattened <- function(name, x) {
    one <- function(value) structure(list(value), names = if (nzchar(name)) name else "value")
    if (is.data.frame(x) && nrow(x) != 1) {
      if (nzchar(name)) return(one(FALSE))
      stop(
        "The function returned a data frame of ", nrow(x), " rows. Return one row for the ",
        "replication; for curves, a list such as list(queue = frame$queue).", call. = FALSE
      )
    }
    if (!length(x)) return(one(NULL))
    single <- length(x) == 1 && !is.list(x)
    # R's functions leave names such as "95%" on single numbers.
    if (is_numbers(x) && single && (nzchar(name) || is.null(names(x)))) return(one(as.double(x)))
    if (is.null(names(x)) || named_by_time(x)) {
      if (is.list(x) && all(lengths(x) == 1) && all(vapply(x, is_numbers, NA))) x <- unlist(x)
      if (!is_numbers(x) || sum(dim(x) > 1) > 1) return(one(FALSE))
      return(one(structure(as.list(as.double(x)), names = names(x))))
    }
    labels <- ifelse(nzchar(names(x)), names(x), paste0("value_", seq_along(x)))
    if (nzchar(name)) labels <- paste0(name, ".", labels)
    do.call(c, lapply(seq_along(x), function(i) flattened(labels[i], x[[i]])))
  }

  reply_to <- function(returned) {
    outputs <- flattened("", returned)
    ignored <- vapply(outputs, isFALSE, NA)
    if (all(ignored)) {
      stop("The function returned no number. Return one, or a named list of them.", call. = FALSE)
    }
    twice <- names(outputs)[duplicated(names(outputs))]
    if (length(twice)) stop("The function returned '", twice[1], "' twice.", call. = FALSE)
    list(outputs = outputs[!ignored], ignored = as.list(names(outputs)[ignored]))
  }

  # Actions

  versions_of <- function(packages) {
    version <- function(name) {
      if (requireNamespace(name, quietly = TRUE)) unname(getNamespaceVersion(name))
    }
    list(
      runtime = paste("R", getRversion()),
      packages = structure(lapply(packages, version), names = as.character(packages))
    )
  }

  added_packages <- function() {
    is_base <- function(name) identical(utils::packageDescription(name, fields = "Priority"), "base")
    Filter(Negate(is_base), loadedNamespaces())
  }

  serve <- function(file, name, seed_argument) {
    f <- signature <- given <- arguments <- NULL
    generators <- NULL
    opening <- ""
    namespaces <- 0
    answer <- function(line) {
      if (is.null(signature)) {
        f <<- load_function(file, name)
        signature <<- signature_of(f, seed_argument)
        generators <<- RNGkind()
      }
      # A design's requests differ only from here on, and parsing is slow in R.
      end <- regexpr(",\"replication\":\\d+,\"seed\":\\d+(,\"directions\":[^\"]*)?}$", line, perl = TRUE)
      if (substr(line, 1, end) != opening) {
        given <<- read_json(line)$parameters
        arguments <<- arguments_for(signature, given)
        opening <<- substr(line, 1, end)
      }
      numbers <- as.numeric(strsplit(substring(line, end), "[^0-9]+")[[1]][2:3])
      seed <- as.integer(numbers[2])
      seeded <- c(signature$seed_argument, setdiff(signature$spare_seeds, names(given)))
      if (!identical(RNGkind(), generators)) do.call(RNGkind, as.list(generators))
      set.seed(seed)
      returned <- do.call(
        name, c(arguments, structure(rep(list(seed), length(seeded)), names = seeded)),
        envir = globalenv()
      )
      rest <- if (!signature$reads_rest) setdiff(names(given), signature$names)
      unread <- c(intersect(names(given), signature$unused), rest)
      reply <- c(reply_to(returned), list(replication = numbers[1], unread = as.list(unread)))
      if (namespaces != length(loadedNamespaces())) {
        reply$environment <- versions_of(added_packages())
        namespaces <<- length(loadedNamespaces())
      }
      Filter(length, reply)
    }
    failure <- function(e) {
      call <- conditionCall(e)
      list(error = conditionMessage(e), log = if (is.null(call)) "" else paste("In", deparse(call)[1]))
    }
    requests <- file("stdin", "r")
    while (length(line <- readLines(requests, 1, encoding = "UTF-8"))) {
      say(logged(tryCatch(answer(line), error = failure)))
    }
  }

  describe <- function(runs, file, name, seed_argument) {
    tryCatch(
      {
        f <- if (runs) load_function(file, name) else stand_in(file, name)
        whole <- runs || isTRUE(attr(f, "whole"))
        if (!is.null(f)) c(described(signature_of(f, seed_argument)), whole = whole)
      },
      unusable = function(e) list(fault = conditionMessage(e)),
      # A worker may have what is missing here. If not, it will show the whole log.
      error = function(e) NULL
    )
  }

  options(warn = 1)
  words <- commandArgs(trailingOnly = TRUE)
  if (words[1] == "serve") {
    serve(words[2], words[3], words[4])
  } else if (words[1] == "versions") {
    say(list(repfarm = logged(versions_of(words[-1]))))
  } else {
    say(list(repfarm = logged(describe(words[1] == "describe", words[2], words[3], words[4]))))
  }
})
