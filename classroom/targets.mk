# The instructor's targets. book/appendix/teaching.md explains them.
.PHONY: assignments grade

assignments: $(READY)  ## Write the student copies from the masters
	$(BIN)/python -m classroom assignments

# Paths reach the command through the environment, so spaces and quotes in them are safe.
grade: $(READY)  ## Grade SUBMISSIONS=folder or zip (optional: ASSIGNMENT, ROSTER, GRADES)
	@$(BIN)/python -m classroom grade $${ASSIGNMENT:+"--assignment=$$ASSIGNMENT"} \
		$${ROSTER:+"--roster=$$ROSTER"} $${GRADES:+"--out=$$GRADES"} -- "$$SUBMISSIONS"
