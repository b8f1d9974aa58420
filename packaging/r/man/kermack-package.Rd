\name{kermack-package}
\alias{kermack-package}
\title{From Case Counts to a Fitted Epidemic Model, a Forecast and a Report}
\description{
Each command of the \command{kermack} program is a function, and each option an argument. Start with
\code{\link{report}}. Write \code{kermack::rt} and \code{kermack::simulate} in full, as base R has both names too.
}
\section{Arguments}{
\describe{
\item{A file}{Its path, or a data frame.}
\item{An option that can be repeated}{A vector: \code{vary = c("beta", "reporting")}.}
\item{Names with values}{A named vector or list: \code{set = c(gamma = 0.25)}, \code{bounds = list(beta = c(0, 2))}.}
\item{A day}{A \code{Date}, or text such as \code{"2020-03-01"}.}
\item{A length of time}{A \code{difftime}, or text such as \code{"10d"}.}
}
}
\section{Conditions}{
A reason to doubt a result is a warning of class \code{kermack_warning}, whose \code{code} names it. A problem with
the data or an argument is an error of class \code{kermack_input_error}.
}
\examples{
run <- kermack::simulate("sir", population = 1000, set = c(R0 = 2))
head(as.data.frame(run))
}
