# SPDX-License-Identifier: GPL-2.0-or-later
"""FetchContent from the checkout's last commit. Opt-in, because it builds the module again."""

from consumer import ConsumerCase
from support import ROOT, main


class Fetch(ConsumerCase):
    def test_from_a_git_url(self):
        commit = self.execute("git", "-C", ROOT, "rev-parse", "HEAD").stdout.strip()
        self.build_consumer(
            f"include(FetchContent)\nFetchContent_Declare(ospf-te GIT_REPOSITORY {ROOT.as_uri()} GIT_TAG {commit})\n"
            "FetchContent_MakeAvailable(ospf-te)"
        )


main(opt_in="fetch")
