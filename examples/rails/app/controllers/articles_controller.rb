class ArticlesController < ApplicationController
  wrap_parameters format: :json
  rescue_from(ActiveRecord::StaleObjectError) { head :conflict }
  rescue_from(ActiveRecord::RecordInvalid) { |error| render json: error.record.errors, status: :unprocessable_entity }

  def catalog; end

  def index
    articles = Article.ransack(params[:q]).result.order(:id).page(params[:page]).per(params[:per_page])
    response.headers["Total"] = articles.total_count.to_s
    render json: articles
  end

  def show
    render json: Article.find(params[:id])
  end

  def create
    render json: Article.create!(article_params), status: :created
  end

  def update
    render json: Article.find(params[:id]).tap { |article| article.update!(article_params) }
  end

  def destroy
    Article.find(params[:id]).destroy!
    head :no_content
  end

  private

  def article_params
    params.require(:article).permit(:name, :price, :lock_version)
  end
end
