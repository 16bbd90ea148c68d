// SPDX-License-Identifier: GPL-2.0-or-later

#include "web-server.h"

#include "../model/io/text/ospf-te-numbers.h"
#include "../model/support/ospf-te-checks.h"

#include <atomic>
#include <random>

#ifdef OSPF_TE_SERVER
#include <arpa/inet.h>
#include <microhttpd.h>
#endif

namespace ns3::ospfte::cli
{

#ifdef OSPF_TE_SERVER

namespace
{

constexpr unsigned MOST_CONNECTIONS = 64;
constexpr unsigned IDLE_SECONDS = 60;

/// The page may load nothing, may ask only its own server, and may be in no other page's frame.
constexpr const char* PAGE_POLICY =
    "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/// \return 128 random bits.
std::string
DrawToken()
{
    std::random_device source("/dev/urandom");
    std::string token(32, '0');
    for (char& digit : token)
    {
        digit = "0123456789abcdef"[source() % 16];
    }
    return token;
}

/// Its time does not tell how much of a guess was right.
bool
IsToken(const std::string& guess, const std::string& token)
{
    return guess.size() == token.size() &&
           Sum<unsigned>(irange(token.size()), [&](size_t at) {
               return static_cast<unsigned char>(guess[at] ^ token[at]);
           }) == 0;
}

std::string
LookUp(MHD_Connection* connection, MHD_ValueKind kind, const char* key)
{
    const char* const value = MHD_lookup_connection_value(connection, kind, key);
    return value != nullptr ? value : "";
}

struct Reply
{
    unsigned status;
    std::string body;
    const char* type{"text/plain; charset=utf-8"};
    std::string location{};
};

MHD_Result
SendReply(MHD_Connection* connection, Reply reply)
{
    MHD_Response* const response = MHD_create_response_from_buffer(reply.body.size(),
                                                                   reply.body.data(),
                                                                   MHD_RESPMEM_MUST_COPY);
    for (const auto& [name, value] : {std::pair("Content-Type", reply.type),
                                      {"Content-Security-Policy", PAGE_POLICY},
                                      {"X-Content-Type-Options", "nosniff"},
                                      {"Referrer-Policy", "same-origin"},
                                      {"Cache-Control", "no-store"},
                                      {"Location", reply.location.c_str()}})
    {
        if (*value != '\0')
        {
            MHD_add_response_header(response, name, value);
        }
    }
    const MHD_Result result = MHD_queue_response(connection, reply.status, response);
    MHD_destroy_response(response);
    return result;
}

} // namespace

class WebServer::Site
{
  public:
    Site(uint16_t port, size_t largestBody, std::string page, Answerer answer)
        : m_largestBody(largestBody),
          m_page(std::move(page)),
          m_answer(std::move(answer))
    {
        sockaddr_in address{};
        address.sin_family = AF_INET;
        address.sin_port = htons(port);
        address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
        m_daemon.reset(MHD_start_daemon(MHD_USE_AUTO_INTERNAL_THREAD,
                                        port,
                                        nullptr,
                                        nullptr,
                                        &OnRequest,
                                        this,
                                        MHD_OPTION_SOCK_ADDR,
                                        &address,
                                        MHD_OPTION_CONNECTION_LIMIT,
                                        MOST_CONNECTIONS,
                                        MHD_OPTION_CONNECTION_TIMEOUT,
                                        IDLE_SECONDS,
                                        MHD_OPTION_NOTIFY_COMPLETED,
                                        &OnCompleted,
                                        nullptr,
                                        MHD_OPTION_END));
        if (!m_daemon)
        {
            throw InputError("cannot listen on port " + std::to_string(port) +
                             "; it may be in use, so choose another or leave out --port");
        }
        m_port = MHD_get_daemon_info(m_daemon.get(), MHD_DAEMON_INFO_BIND_PORT)->port;
    }

    std::string MakeLink(bool isForOnce) const
    {
        return "http://127.0.0.1:" + std::to_string(m_port) +
               "/?token=" + (isForOnce ? m_oneTimeToken : m_token);
    }

  private:
    /// The library calls this once the headers are in, then for each piece of the body, and then
    /// once more.
    static MHD_Result OnRequest(void* site,
                                MHD_Connection* connection,
                                const char* path,
                                const char* method,
                                const char* /*version*/,
                                const char* piece,
                                size_t* size,
                                void** context)
    {
        Site& self = *static_cast<Site*>(site);
        if (*context == nullptr)
        {
            if (const std::optional<Reply> early = self.Guard(connection))
            {
                return SendReply(connection, *early);
            }
            *context = new std::string;
            return MHD_YES;
        }
        std::string& body = *static_cast<std::string*>(*context);
        if (*size == 0)
        {
            return SendReply(connection, self.Answer(method, path, body));
        }
        body.append(piece, std::exchange(*size, 0));
        // A body in chunks tells its size only now, when all that can be done is to hang up.
        return body.size() <= self.m_largestBody ? MHD_YES : MHD_NO;
    }

    static void OnCompleted(void* /*unused*/,
                            MHD_Connection* /*connection*/,
                            void** context,
                            MHD_RequestTerminationCode /*reason*/)
    {
        delete static_cast<std::string*>(std::exchange(*context, nullptr));
    }

    /// \return the reply to a request that goes no further than its headers.
    std::optional<Reply> Guard(MHD_Connection* connection)
    {
        // Another site can have its own name resolve to this address, or post to it from the user's
        // browser.
        const std::string host = LookUp(connection, MHD_HEADER_KIND, "Host");
        const std::string origin = LookUp(connection, MHD_HEADER_KIND, "Origin");
        const std::string port = m_port == 80 ? "" : ':' + std::to_string(m_port);
        if ((host != "127.0.0.1" + port && host != "localhost" + port) ||
            (!origin.empty() && origin != "http://" + host))
        {
            return Reply{MHD_HTTP_FORBIDDEN,
                         "this server answers only its own page, at 127.0.0.1" + port};
        }
        const std::string token = LookUp(connection, MHD_GET_ARGUMENT_KIND, "token");
        if (IsToken(token, m_oneTimeToken) && !std::exchange(m_wasOpened, true))
        {
            return Reply{MHD_HTTP_SEE_OTHER, "", "text/plain", "/?token=" + m_token};
        }
        if (!IsToken(token, m_token))
        {
            return Reply{MHD_HTTP_FORBIDDEN,
                         "open the whole link that ospf-te serve has printed, with its token"};
        }
        if (ToNumber(LookUp(connection, MHD_HEADER_KIND, "Content-Length")).value_or(0) >
            static_cast<double>(m_largestBody))
        {
            constexpr unsigned TOO_LARGE = 413; // The library has renamed its constant.
            return Reply{TOO_LARGE, "a request may hold at most " + Count(m_largestBody, "byte")};
        }
        return std::nullopt;
    }

    Reply Answer(const std::string& method, const std::string& path, const std::string& body) const
    {
        if (method == "GET" && path == "/")
        {
            return {MHD_HTTP_OK, m_page, "text/html; charset=utf-8"};
        }
        if (method != "POST" || path.empty())
        {
            return {MHD_HTTP_NOT_FOUND, "there is no such page"};
        }
        try
        {
            return {MHD_HTTP_OK, m_answer(path.substr(1), body), "application/json"};
        }
        catch (const std::exception& error)
        {
            return {MHD_HTTP_BAD_REQUEST, error.what()};
        }
    }

    size_t m_largestBody;
    std::string m_page;
    Answerer m_answer;
    const std::string m_token{DrawToken()};
    const std::string m_oneTimeToken{DrawToken()};
    bool m_wasOpened{false};
    std::atomic<uint16_t> m_port{0};
    std::unique_ptr<MHD_Daemon, decltype(&MHD_stop_daemon)> m_daemon{nullptr, &MHD_stop_daemon};
};

#else

/// The other commands work without the library.
class WebServer::Site
{
  public:
    Site(uint16_t /*port*/,
         size_t /*largestBody*/,
         const std::string& /*page*/,
         const Answerer& /*answer*/)
    {
        throw InputError("this ospf-te was built without libmicrohttpd; install libmicrohttpd-dev, "
                         "and configure it again");
    }

    std::string MakeLink(bool /*isForOnce*/) const
    {
        return "";
    }
};

#endif

WebServer::WebServer(uint16_t port, size_t largestBody, std::string page, Answerer answer)
    : m_site(std::make_unique<Site>(port, largestBody, std::move(page), std::move(answer)))
{
}

WebServer::~WebServer() = default;

std::string
WebServer::GetLink() const
{
    return m_site->MakeLink(false);
}

std::string
WebServer::GetOneTimeLink() const
{
    return m_site->MakeLink(true);
}

} // namespace ns3::ospfte::cli
