/** From a choice of model to a submitted study. */
package dev.repfarm.web.drafts;
