import { type Bundler, classRepository, template } from "../../bundles/template.js";

export const gitlabBundle: Bundler = (lab, grader) =>
  classRepository(template(lab, "gitlab", "gitlab-ci.yml", ".gitlab-ci.yml"), grader, "the merge job's artifact");
