/** What every kind of question must provide. */
package dev.repfarm.study.question;
