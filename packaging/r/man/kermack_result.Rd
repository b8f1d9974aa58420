\name{kermack_result}
\alias{kermack_result}
\alias{browse}
\title{The Result of a Command}
\description{
A list with the fields of the command's JSON, in which tables are data frames and a number that does not exist is
\code{NA}. Printing it gives the command's text. \code{browse} shows its report or figure.
}
\usage{
browse(x)
}
\arguments{
\item{x}{A result.}
}
\value{
\code{browse} invisibly returns the path of the page that it shows. Every result also has these parts:
\item{table}{What the command writes as CSV, or \code{NULL}. \code{as.data.frame} gives the same.}
\item{warnings}{A data frame of codes and messages.}
\item{text, page, svg}{The text, the report as HTML and the figure, or \code{NULL}.}
}
