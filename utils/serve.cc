// SPDX-License-Identifier: GPL-2.0-or-later

#include "../helper/report/ospf-te-tool.h"
#include "page-questions.h"
#include "web-server.h"

#include <unistd.h>

namespace ns3::ospfte::cli
{

namespace
{

uint16_t
AsPort(const std::string& text)
{
    const uint32_t port = AsSmallCount(text);
    if (port > UINT16_MAX)
    {
        throw InputError("a port is at most 65535");
    }
    return static_cast<uint16_t>(port);
}

class Serve : public Command
{
  public:
    Serve()
    {
        name = "serve";
        summary = "Open the network in a browser, to try failures and weights on its map";
        example = "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--port N", "On 127.0.0.1 (default: any that is free)").Sets(m_port, AsPort);
        Add("--no-browser", "Only print the link").Sets(m_keepsBrowserShut);
    }

    Exit Run() override
    {
        Network network = ReadFiles();
        EnsureDemands(network);
        const Weights weights = ChooseWeights(network, m_weights);
        if (!m_weights.empty())
        {
            Note("today's figures are for the weights " + Quote(m_weights));
        }
        if (const std::optional<std::string> caveat = FindExitCaveat(network))
        {
            Note(*caveat);
        }
        PageQuestions questions(network,
                                weights,
                                ListNotes(),
                                {ExportFormat::Frr, false, m_read.area, m_read.strict});
        const Output output = NameOutput("");
        Page page("OSPF traffic engineering", output);
        InView("laying out", [&] { page.AddLivePicture(network); });
        // There is room for each arc's weight and failure, and each router's.
        const size_t largestBody =
            16'384 + size_t{16} * (network.GetArcCount() + network.GetNodeCount());
        const WebServer server(m_port,
                               largestBody,
                               page.Format(),
                               [&](const std::string& question, const std::string& body) {
                                   return questions.Answer(question, body);
                               });
        Print({{"url", server.GetLink()}},
              "Open this link in a browser. Ctrl-C ends the server.\n" + server.GetLink() + '\n');
        const bool hasScreen =
            std::getenv("DISPLAY") != nullptr || std::getenv("WAYLAND_DISPLAY") != nullptr;
        if (!m_keepsBrowserShut && hasScreen && isatty(STDOUT_FILENO) == 1)
        {
            RunTool({"xdg-open", server.GetOneTimeLink()}, "");
        }
        // A signal ends the process. The server has nothing to save.
        for (;;)
        {
            pause();
        }
    }

  private:
    std::string m_weights;
    uint16_t m_port{0};
    bool m_keepsBrowserShut{false};
};

} // namespace

std::unique_ptr<Command>
MakeServe()
{
    return std::make_unique<Serve>();
}

} // namespace ns3::ospfte::cli
